namespace MirrorHop.Formats.Boards;

/// <summary>A drawing of a small board that shows which corner is first. The manual has a copy.</summary>
internal static class ReadingOrderPicture
{
    private const int Columns = 6;
    private const int Rows = 4;
    private const int CellSize = 44;
    private const int Left = 110;
    private const int Top = 84;

    public static string ToSvg() =>
        $"""
            <svg xmlns="http://www.w3.org/2000/svg" width="600" height="350" viewBox="0 0 600 350"
              font-family="sans-serif" font-size="14" role="img">
            <title>The order of a board's elements, as seen from the front</title>
            <rect width="600" height="350" fill="#fff"/>
            <text x="20" y="30" font-size="17" font-weight="bold">A board of 6 × 4 elements, seen from the front</text>
            <text x="110" y="72" fill="#0072b2" font-weight="bold">first: top left</text>
            <text x="374" y="72" text-anchor="end">along the row →</text>
            {string.Join('\n', Enumerable.Range(0, Columns * Rows).Select(Element))}
            <g fill="#555" text-anchor="end">
            <text x="100" y="111">row 3</text>
            <text x="100" y="243">row 0</text>
            <text x="374" y="280">column 5</text>
            </g>
            <text x="110" y="280" fill="#555">column 0</text>
            <text x="394" y="104">You stand in the room and</text>
            <text x="394" y="124">face the reflecting side.</text>
            <text x="394" y="164">The axis v points up, and</text>
            <text x="394" y="184">the axis t to your right.</text>
            <text x="20" y="314">The numbers give the order of the states in the folder board.</text>
            <text x="20" y="334" fill="#555">The rows and columns in grey are those of the files of phases.</text>
            </svg>

            """.ReplaceLineEndings("\n");

    private static string Element(int place)
    {
        int x = Left + place % Columns * CellSize;
        int y = Top + place / Columns * CellSize;
        string ground = place == 0 ? "#0072b2" : "#eee";
        string ink = place == 0 ? "#fff" : "#000";
        return $"""
            <rect x="{x}" y="{y}" width="{CellSize}" height="{CellSize}" fill="{ground}" stroke="#555"/>
            <text x="{x + CellSize / 2}" y="{y + CellSize / 2 + 5}" text-anchor="middle" fill="{ink}">{place + 1}</text>
            """;
    }
}

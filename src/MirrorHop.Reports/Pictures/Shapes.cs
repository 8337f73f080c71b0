namespace MirrorHop.Reports.Pictures;

/// <summary>A point of a drawing, in its pixels. Its y runs downwards.</summary>
internal readonly record struct Pixel(double X, double Y)
{
    public double DistanceTo(Pixel other) => double.Hypot(other.X - X, other.Y - Y);

    /// <summary>The angle is an azimuth, which runs counter-clockwise as the reader sees it.</summary>
    public Pixel Towards(double degrees, double pixels)
    {
        var (sin, cos) = double.SinCosPi(degrees / 180);
        return new(X + pixels * cos, Y - pixels * sin);
    }
}

/// <summary>A rectangle of a drawing, in its pixels, from its top left corner.</summary>
internal readonly record struct Box(double Left, double Top, double Width, double Height)
{
    public double Right => Left + Width;

    public double Bottom => Top + Height;

    public Pixel Centre => new(Left + Width / 2, Top + Height / 2);

    public static Box Around(Pixel centre, double width, double height) =>
        new(centre.X - width / 2, centre.Y - height / 2, width, height);

    public Box Grown(double margin) => Around(Centre, Width + 2 * margin, Height + 2 * margin);

    public bool Overlaps(Box other) =>
        Left < other.Right && other.Left < Right && Top < other.Bottom && other.Top < Bottom;

    public bool Holds(Box other) =>
        Left <= other.Left && other.Right <= Right && Top <= other.Top && other.Bottom <= Bottom;

    public Pixel NearestTo(Pixel point) => new(Math.Clamp(point.X, Left, Right), Math.Clamp(point.Y, Top, Bottom));
}

/// <summary>A straight line of a drawing.</summary>
internal readonly record struct Stroke(Pixel Start, Pixel End)
{
    public Pixel At(double share) => new(double.Lerp(Start.X, End.X, share), double.Lerp(Start.Y, End.Y, share));

    /// <summary>By separating axes: the two are apart if they are along x, along y, or across the stroke.</summary>
    public bool Crosses(Box box)
    {
        double dx = End.X - Start.X;
        double dy = End.Y - Start.Y;
        if (!Box.Around(At(0.5), Math.Abs(dx), Math.Abs(dy)).Overlaps(box))
            return false;
        return Math.Abs(SideOf(box.Centre)) <= (Math.Abs(dx) * box.Height + Math.Abs(dy) * box.Width) / 2;
    }

    public bool Crosses(Stroke other) =>
        SideOf(other.Start) * SideOf(other.End) < 0 && other.SideOf(Start) * other.SideOf(End) < 0;

    /// <summary>The point's distance from its line, times its length. The sign says on which side.</summary>
    private double SideOf(Pixel point) =>
        (End.X - Start.X) * (point.Y - Start.Y) - (End.Y - Start.Y) * (point.X - Start.X);
}

using System.Text;
using MirrorHop.Common;
using MirrorHop.Wording;
using Tomlyn;
using Tomlyn.Parsing;

namespace MirrorHop.Formats.Documents;

/// <summary>TOML in and out. Tomlyn's pull parser gives each key's line, and lets a huge file be refused before it is built.</summary>
internal static class TomlText
{
    /// <summary>Twice what a scenario at every limit holds.</summary>
    private const int MostValues = 400_000;
    private const int MostSyntaxErrors = 20,
        MostDotsInAKey = 1000;

    /// <summary>Syntax errors in values go to <paramref name="problems"/>, and reading carries on. Others are thrown.</summary>
    public static Node Parse(string text, string? file, List<InputProblem> problems)
    {
        text = Straighten(text);
        for (bool intact = true; ; )
        {
            var builder = new Builder(text, file);
            if (builder.SyntaxError is not var (line, message))
            {
                problems.AddRange(builder.Duplicates);
                InvalidInputException.ThrowIfAny(intact ? [] : problems);
                return builder.Root;
            }
            if (problems.Any(known => known.Line == line))
                InvalidInputException.ThrowIfAny(problems);

            // The parser stops at its first error. Mending that line and trying again finds the others.
            string[] lines = text.Length < 1 << 20 ? text.Split('\n') : [];
            string faulty = line <= lines.Length ? lines[line - 1] : "";
            int equals = faulty.IndexOf('=');
            string? key =
                equals > 0
                && faulty[..equals].Trim() is { Length: > 0 and < 80 } name
                && name.All(c => char.IsAsciiLetterOrDigit(c) || c == '_')
                    ? name
                    : null;
            problems.Add(
                new(
                    $"{Hint(faulty, key is null ? "" : faulty[(equals + 1)..].Trim()) ?? "not valid TOML: " + message}",
                    key,
                    file,
                    line
                )
            );
            if (faulty.Length == 0 || problems.Count >= MostSyntaxErrors)
                InvalidInputException.ThrowIfAny(problems);
            lines[line - 1] = key is null ? "" : $"{key} = 1970-01-01";
            intact &= key is not null;
            text = string.Join('\n', lines);
        }
    }

    public static string Write(Node root)
    {
        var text = new StringBuilder();
        static bool IsSection(Node node) =>
            node.Kind == ValueKind.Table || node is { Kind: ValueKind.List, Items: [{ Kind: ValueKind.Table }, ..] };
        foreach (var (key, value) in root.Entries.Where(entry => !IsSection(entry.Value)))
            text.Append(Pair(key, value)).Append('\n');
        foreach (var (key, value) in root.Entries.Where(entry => IsSection(entry.Value)))
        {
            foreach (Node table in value.Kind == ValueKind.List ? value.Items : [value])
            {
                text.Append(value.Kind == ValueKind.List ? $"\n[[{key}]]\n" : $"\n[{key}]\n");
                foreach (var (name, item) in table.Entries)
                    text.Append(Pair(name, item)).Append('\n');
            }
        }
        return text.ToString();
    }

    /// <summary>key = value, for anything but a table. Such values are spelt as in JSON.</summary>
    public static string Pair(string key, Node value) =>
        $"{(key.Contains('.') ? JsonText.Inline(key) : key)} = {JsonText.Inline(value)}";

    private static string? Hint(string line, string value)
    {
        value = value.Split('#')[0].Trim();
        return line.StartsWith("```", StringComparison.Ordinal)
                ? "remove the code fence (```) that came with the copied text"
            : value.Length == 0 ? null
            : value.Split(',') is [var whole, var fraction]
            && long.TryParse(whole, out _)
            && long.TryParse(fraction, out _)
                ? $"write a decimal point, not a comma: {whole}.{fraction}"
            : value.ToLowerInvariant() is "nan" or "inf" or "infinity" or "-infinity"
                ? $"expected a finite number, found {value}"
            : char.IsAsciiDigit(value.TrimStart('-', '+', '.').FirstOrDefault())
                ? $"expected a plain number such as 0.5, with no unit, found {UserText.Quote(value)}"
            : char.IsLetter(value[0])
                ? $"text needs quotes, and true and false are in lower case; found {UserText.Quote(value)}"
            : null;
    }

    /// <summary>Outside strings and comments, turns a word processor's minus signs, spaces and quotes into plain ones.</summary>
    private static string Straighten(string text)
    {
        if (Ascii.IsValid(text))
            return text;
        char[] chars = text.ToCharArray();
        char closer = '\0';
        for (int i = 0; i < chars.Length; i++)
        {
            char c = chars[i];
            if (closer == '\0')
            {
                closer = c switch
                {
                    '"' or '\'' => c,
                    '#' => '\n',
                    '“' => '”',
                    _ => '\0',
                };
                chars[i] = c switch
                {
                    '−' or '–' => '-',
                    '\u00A0' or '\u202F' or '\u2009' => ' ',
                    '“' => '"',
                    _ => c,
                };
            }
            else if (c == closer || c == '\n')
            {
                (closer, chars[i]) = ('\0', c == '”' ? '"' : c);
            }
            else if (c == '\\' && closer == '"')
            {
                i++;
            }
        }
        return new(chars);
    }

    /// <summary>One pass over the parser's events. The parser reopens tables and leaves duplicate keys to its caller.</summary>
    private sealed class Builder
    {
        public Builder(string text, string? file)
        {
            RefuseEndlessKeys(text, file);
            try
            {
                Read(
                    TomlParser.Create(
                        text,
                        new TomlParserOptions { Mode = TomlParserMode.Tolerant, DecodeScalars = true }
                    ),
                    file
                );
            }
            catch (TomlException e)
            {
                SyntaxError = (e.Line ?? 1, e.Diagnostics.FirstOrDefault()?.Message ?? e.Message);
            }
        }

        public Node Root { get; } = Node.Table();

        public List<InputProblem> Duplicates { get; } = [];

        public (int Line, string Message)? SyntaxError { get; private set; }

        /// <summary>The parser holds a whole dotted key before it reports any of it.</summary>
        private static void RefuseEndlessKeys(string text, string? file)
        {
            for (int i = 0, dots = 0; i < text.Length; i++)
            {
                dots = text[i] switch
                {
                    '.' => dots + 1,
                    '\n' or ',' => 0,
                    _ => dots,
                };
                if (dots > MostDotsInAKey)
                    throw new InvalidInputException(
                        $"the file is nested more than {Limits.Nesting} deep",
                        file: file,
                        line: TextFile.LineAt(text, i)
                    );
            }
        }

        private void Read(TomlParser parser, string? file)
        {
            Stack<Node> open = [];
            string key = "",
                section = "";
            for (int values = 0, line = 1; parser.MoveNext() && !parser.HasErrors; )
            {
                TomlParseEvent e = parser.Current;
                switch (e.Kind)
                {
                    case TomlParseEventKind.StartDocument or TomlParseEventKind.EndDocument:
                        continue;
                    case TomlParseEventKind.EndTable or TomlParseEventKind.EndArray:
                        open.TryPop(out _);
                        continue;
                    case TomlParseEventKind.PropertyName:
                        (key, line) = (parser.GetPropertyName(), e.Span?.Start.Line + 1 ?? line);
                        section = open.Count == 1 ? key : section;
                        continue;
                }

                Node node = open.Count == 0 ? Root : ValueOf(parser);
                node.Line = line;
                if (open.TryPeek(out Node? parent))
                    node = Attach(parent, key, node, reopens: e.Span is null, file);
                if (node.Kind is ValueKind.Table or ValueKind.List)
                    open.Push(node);
                if (open.Count > Limits.Nesting)
                    throw new InvalidInputException(
                        $"the file is nested more than {Limits.Nesting} deep",
                        section,
                        file,
                        line
                    );
                if (++values > MostValues)
                    throw new InvalidInputException(
                        $"far too many values; the limits are {Limits.Users} users, {Limits.Surfaces} surfaces, {Limits.Obstacles} obstacles and {Limits.Positions} offsets",
                        section,
                        file,
                        line
                    );
            }
            if (parser.HasErrors)
                SyntaxError = (Math.Max(1, parser.Diagnostics[0].Span.Start.Line + 1), parser.Diagnostics[0].Message);
        }

        private static Node ValueOf(TomlParser parser) =>
            parser.Current.Kind switch
            {
                TomlParseEventKind.StartTable => Node.Table(),
                TomlParseEventKind.StartArray => Node.List([]),
                TomlParseEventKind.String => parser.GetString(),
                TomlParseEventKind.Integer => parser.Current.GetInt64(),
                TomlParseEventKind.Float => parser.Current.GetDouble(),
                TomlParseEventKind.Boolean => parser.Current.GetBoolean(),
                _ => Node.Other,
            };

        private Node Attach(Node parent, string key, Node node, bool reopens, string? file)
        {
            if (parent.Kind == ValueKind.List)
                parent.Items.Add(node);
            else if (!parent.Entries.TryAdd(key, node) && reopens && parent[key]!.Kind == node.Kind)
                return parent[key]!;
            else if (parent[key] != node && Duplicates.Count < 100)
                Duplicates.Add(new($"it is given twice, first on line {parent[key]!.Line}", key, file, node.Line));
            return node;
        }
    }
}

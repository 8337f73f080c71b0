using MirrorHop.Cli.Shell;
using MirrorHop.Formats;

namespace MirrorHop.Cli.Commands;

internal static class SchemaCommand
{
    private static readonly Option<string> Out = Flags.Value("--out", "FILE.json", "Write the schema there.");

    public static Verb Verb { get; } = new("schema", "The scenario's JSON Schema, for editors.", Run, Out);

    public static string Text()
    {
        using var reader = new StreamReader(
            typeof(SchemaCommand).Assembly.GetManifestResourceStream("scenario.schema.json")!
        );
        return reader.ReadToEnd();
    }

    private static void Run(Invocation call)
    {
        if (call.OutputFile(Out) is not { } file)
        {
            call.Out.Write(Text());
            return;
        }
        AtomicFile.WriteText(file, Text());
        call.Wrote(file, "the schema");
    }
}

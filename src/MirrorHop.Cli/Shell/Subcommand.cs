namespace MirrorHop.Cli.Shell;

/// <summary>One command of the tool. It parses its flags, calls the library, and prints.</summary>
internal abstract class Subcommand : Command
{
    /// <param name="name">What users type.</param>
    /// <param name="description">One line for the help.</param>
    /// <param name="symbols">Its arguments and options, besides those that every command takes.</param>
    protected Subcommand(string name, string description, params Symbol[] symbols)
        : base(name, description)
    {
        foreach (Symbol symbol in symbols.Concat(Flags.Universal))
        {
            if (symbol is Argument argument)
                Arguments.Add(argument);
            else
                Options.Add((Option)symbol);
        }
    }

    public abstract void Run(Invocation call);
}

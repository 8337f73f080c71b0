namespace MirrorHop.Scenarios;

/// <summary>A file that a scenario names, and that its figures depend on.</summary>
internal interface ILinkedFile
{
    /// <summary>The name as the scenario gave it, from the scenario's folder.</summary>
    string Name { get; }

    /// <summary>The full path at which it was first found.</summary>
    string Path { get; }

    /// <summary>The SHA-256 of its contents, in hexadecimal.</summary>
    string Sha256 { get; }
}

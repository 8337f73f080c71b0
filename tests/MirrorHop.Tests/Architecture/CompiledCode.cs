using System.Text.RegularExpressions;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace MirrorHop.Tests;

/// <summary>A use that one top-level type makes of a type, method or field of ours.</summary>
internal sealed record Use(TypeDefinition User, IMemberDefinition Used)
{
    /// <summary>The top-level type that holds what is used.</summary>
    public TypeDefinition Owner => CompiledCode.Outermost(Used as TypeDefinition ?? Used.DeclaringType);

    public override string ToString() =>
        $"{User.Name} uses {(Used is TypeDefinition ? Used.Name : $"{Used.DeclaringType.Name}.{Used.Name}")}";
}

/// <summary>
/// Finds what a project's code refers to, from its compiled form. Namespaces cannot tell, since all public types share
/// one, and <c>using</c> lines cannot show an internal member of a public type.
/// </summary>
internal static partial class CompiledCode
{
    /// <summary>The sources of a project, with the types that each declares at the top level.</summary>
    public static IEnumerable<SourceType> TypesIn(string project)
    {
        string root = Repository.File($"src/{project}");
        foreach (string file in Directory.EnumerateFiles(root, "*.cs", SearchOption.AllDirectories))
        {
            string[] folders = Path.GetRelativePath(root, file).Split(Path.DirectorySeparatorChar)[..^1];
            if (folders is ["bin" or "obj", ..])
                continue;
            string text = File.ReadAllText(file);
            string space = NamespaceLine().Match(text).Groups[1].Value;
            foreach (Match declaration in Declaration().Matches(text))
                yield return new(
                    declaration.Groups["name"].Value,
                    declaration.Groups["access"].Value == "public",
                    space,
                    folders
                );
        }
    }

    public static List<Use> UsesIn(string project)
    {
        var resolver = new DefaultAssemblyResolver();
        resolver.AddSearchDirectory(AppContext.BaseDirectory);
        string path = Path.Combine(AppContext.BaseDirectory, $"{project}.dll");
        var module = ModuleDefinition.ReadModule(
            path,
            new ReaderParameters { AssemblyResolver = resolver, InMemory = true }
        );

        // Lambdas and iterators are compiled into nested types, and count for the type around them.
        List<Use> uses = [];
        foreach (TypeDefinition type in module.GetTypes())
        {
            IEnumerable<MemberReference> ours = ReferencesIn(type).SelectMany(WithTypeArguments).Where(IsOurs);
            uses.AddRange(ours.Select(reference => new Use(Outermost(type), reference.Resolve())));
        }
        return [.. uses.Distinct()];
    }

    public static TypeDefinition Outermost(TypeDefinition type) => type.IsNested ? Outermost(type.DeclaringType) : type;

    /// <summary>Its name as the source has it, without the count of its type parameters.</summary>
    public static string SourceName(this TypeDefinition type) => type.Name.Split('`')[0];

    public static bool IsPublic(IMemberDefinition member) =>
        member switch
        {
            TypeDefinition { IsNested: false } type => type.IsPublic,
            TypeDefinition type => type.IsNestedPublic && IsPublic(type.DeclaringType),
            MethodDefinition method => method.IsPublic && IsPublic(method.DeclaringType),
            FieldDefinition field => field.IsPublic && IsPublic(field.DeclaringType),
            _ => false,
        };

    private static IEnumerable<MemberReference> ReferencesIn(TypeDefinition type)
    {
        List<MemberReference?> references = [type.BaseType];
        references.AddRange(type.Interfaces.Select(each => each.InterfaceType));
        references.AddRange(type.Fields.Select(field => field.FieldType));
        foreach (MethodDefinition method in type.Methods)
        {
            references.Add(method.ReturnType);
            references.AddRange(method.Parameters.Select(parameter => parameter.ParameterType));
            if (method.Body is not MethodBody body)
                continue;
            references.AddRange(body.Variables.Select(variable => variable.VariableType));
            references.AddRange(body.Instructions.Select(instruction => instruction.Operand as MemberReference));
        }
        return references.OfType<MemberReference>();
    }

    private static IEnumerable<MemberReference> WithTypeArguments(MemberReference reference)
    {
        List<MemberReference> parts = [];
        if (reference is IGenericInstance generic)
            parts.AddRange(generic.GenericArguments);
        if (reference is TypeSpecification wrapper and not FunctionPointerType)
            parts.Add(wrapper.ElementType);
        if (reference is not TypeReference)
            parts.Add(reference.DeclaringType);
        return parts.SelectMany(WithTypeArguments).Append(reference);
    }

    private static bool IsOurs(MemberReference reference)
    {
        // The methods of an array have no definition, and its element type is counted by itself.
        if (reference is TypeSpecification or GenericParameter || reference.DeclaringType is ArrayType)
            return false;
        TypeReference type = reference as TypeReference ?? reference.DeclaringType;
        return type.FullName.StartsWith("MirrorHop.", StringComparison.Ordinal);
    }

    [GeneratedRegex(@"^namespace ([\w.]+);", RegexOptions.Multiline)]
    private static partial Regex NamespaceLine();

    [GeneratedRegex(
        @"^(?<access>public|internal) [a-z ]*(delegate \S+|class|struct|record|enum|interface) (?<name>[A-Z]\w*)",
        RegexOptions.Multiline
    )]
    private static partial Regex Declaration();
}

/// <summary>A top-level type, and the folders from its project's root down to its file.</summary>
internal sealed record SourceType(string Name, bool IsPublic, string Namespace, string[] Folders);

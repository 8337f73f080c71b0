using MirrorHop.Common;
using MirrorHop.Files;
using MirrorHop.Parsing.Arrays;
using MirrorHop.Parsing.Workbooks;
using MirrorHop.Wording;

namespace MirrorHop.Parsing.Tables;

/// <summary>Opens a table as text or as a workbook, by its content and whatever its name.</summary>
internal static class TableFile
{
    public static RowSource Open(
        string path,
        TableKind kind,
        TableOptions? options,
        Action<string>? warn,
        int mostBytes = Limits.FileBytes
    )
    {
        ReadOnlySpan<byte> bytes = BytesOf(path, mostBytes);
        if (FileSignature.IsWorkbook(bytes))
            return new WorkbookFile(path, kind, warn).Read(bytes, options?.Sheet, mostBytes);
        return AsText(bytes, path, kind, options, warn);
    }

    /// <summary>For a workbook it gives every visible sheet that has a cell, unless one is named.</summary>
    public static RowSource[] OpenEach(
        string path,
        TableKind kind,
        TableOptions? options,
        Action<string>? warn,
        int mostBytes
    )
    {
        if (options?.Sheet is not null)
            return [Open(path, kind, options, warn, mostBytes)];
        ReadOnlySpan<byte> bytes = BytesOf(path, mostBytes);
        if (FileSignature.IsWorkbook(bytes))
            return new WorkbookFile(path, kind, warn).ReadEach(bytes, mostBytes);
        return [AsText(bytes, path, kind, options, warn)];
    }

    private static ReadOnlySpan<byte> BytesOf(string path, int mostBytes)
    {
        ReadOnlySpan<byte> bytes = TextFile.Bytes(path, mostBytes);
        if (ArrayContent.EndingOf(bytes) is null)
            return bytes;
        const string Message = "this holds arrays, which are read only as figures or a set, and not from a pipe";
        throw new InvalidInputException(Message, file: path);
    }

    private static DelimitedText AsText(
        ReadOnlySpan<byte> bytes,
        string path,
        TableKind kind,
        TableOptions? options,
        Action<string>? warn
    )
    {
        if (options?.Sheet is { } sheet)
            throw new InvalidInputException($"this is text, so it has no sheet {UserText.Quote(sheet)}", file: path);
        // Only names depend on the code page, and a table without flags has none.
        string text = TextDecoder.DecodeTable(bytes, path, options?.Encoding, kind.HasFlags ? warn : null);
        return new DelimitedText(text, path, kind.HasFreeLabels);
    }
}

using System.Security.Cryptography;
using MirrorHop.Formats;

namespace MirrorHop;

/// <summary>Makes and reads schedule keys: 32 random bytes as 64 hex digits. No message ever shows a key's contents.</summary>
public static class KeyFile
{
    /// <summary>Writes a new key that only the owner can read. On Windows it takes its folder's permissions.</summary>
    /// <exception cref="InvalidInputException">The file exists or cannot be written.</exception>
    public static void Create(string path) => AtomicFile.Guarded(path, () =>
        {
            if (Path.Exists(path))
                throw new InvalidInputException("it exists, and a key is never overwritten", file: path);
            var options = new FileStreamOptions
            {
                Mode = FileMode.CreateNew,
                Access = FileAccess.Write,
                BufferSize = 0,
            };
            if (!OperatingSystem.IsWindows())
                options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;

            Span<byte> key = stackalloc byte[HopSchedule.KeyBytes],
                hex = stackalloc byte[2 * HopSchedule.KeyBytes + 1];
            using var file = new FileStream(path, options);
            try
            {
                RandomNumberGenerator.Fill(key);
                Convert.TryToHexStringLower(key, hex, out _);
                hex[^1] = (byte)'\n';
                file.Write(hex);
                file.Flush(flushToDisk: true);
            }
            catch (IOException)
            {
                file.Dispose();
                File.Delete(path);
                throw;
            }
            finally
            {
                CryptographicOperations.ZeroMemory(key);
                CryptographicOperations.ZeroMemory(hex);
            }
        });

    /// <summary>Reads a key. Wipe the array when the schedule has been made.</summary>
    /// <exception cref="InvalidInputException">The file cannot be read or does not hold exactly 64 hex digits.</exception>
    public static byte[] Load(string path)
    {
        // Read as bytes and not as a string, which could not be wiped.
        Span<byte> raw = stackalloc byte[1024];
        try
        {
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read, bufferSize: 0);
            int length = file.ReadAtLeast(raw, raw.Length, throwOnEndOfStream: false),
                digits = 0;
            int start = raw switch
            {
                [0xEF, 0xBB, 0xBF, ..] => 3,
                [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] => 2,
                _ => 0,
            };
            for (int i = start; i < length; i++)
            {
                if (char.IsAsciiHexDigit((char)raw[i]) && length < raw.Length)
                    raw[digits++] = raw[i];
                else if (
                    raw[i] is not (0 or (byte)' ' or (byte)'\t' or (byte)'\r' or (byte)'\n')
                    || length == raw.Length
                )
                    throw new InvalidInputException(
                        "this is not a key: expected 64 hex digits and nothing else",
                        file: path
                    );
            }
            return digits == 2 * HopSchedule.KeyBytes
                ? Convert.FromHexString(raw[..digits])
                : throw new InvalidInputException(
                    $"the key is too {(digits < 2 * HopSchedule.KeyBytes ? "short" : "long")}: expected 32 bytes as 64 hex digits, found {digits} digits",
                    file: path
                );
        }
        catch (Exception e) when (TextFile.IsFileFault(e))
        {
            throw new InvalidInputException($"cannot read the key: {TextFile.Cause(e, path)}", file: path);
        }
        finally
        {
            CryptographicOperations.ZeroMemory(raw);
        }
    }
}

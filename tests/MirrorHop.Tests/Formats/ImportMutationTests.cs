using System.Text;
using MirrorHop.Numerics;
using MirrorHop.Wording;

namespace MirrorHop.Tests;

public partial class MutationTests
{
    private static readonly uint[] Words = [0, 1, 2, 8, 14, 15, 17, 0x10001, 0x7FC00000, 0x7FFFFFFF, 0xFFFFFFFF];

    /// <summary>Each round damages one of the files that the reader opens.</summary>
    [Theory]
    [MemberData(nameof(ImportTests.Formats), MemberType = typeof(ImportTests))]
    public void ADamagedTracersFileIsImportedOrRefused(string format)
    {
        using var scratch = new Scratch();
        string folder = scratch["traced"];
        new TracerScene(seed: 1, pointCount: 2).Write(format, folder);
        string[] files = [.. Directory.GetFiles(folder).Order(StringComparer.Ordinal)];
        RayImport.Convert(folder, scratch["rays.csv"], null, null, Token);

        var random = new SeededRandom(format.Length, format[^1]);
        int rounds = Rounds / 10;
        int refusals = 0;
        for (int round = 0; round < rounds; round++)
        {
            string file = random.Pick(files);
            byte[] clean = File.ReadAllBytes(file);
            bool isText = Path.GetExtension(file) is not (".mat" or ".npz" or ".npy");
            File.WriteAllBytes(file, isText ? Mutate(Encoding.UTF8.GetString(clean), random) : Mutate(clean, random));
            try
            {
                RayImport.Convert(folder, scratch["rays.csv"], null, null, Token);
                IEnumerable<string> cells = File.ReadLines(scratch["rays.csv"])
                    .Skip(1)
                    .SelectMany(row => row.Split(','));
                Assert.DoesNotContain(cells, cell => cell != "" && NumberText.Parse(cell) is null);
            }
            catch (InvalidInputException refusal)
            {
                Assert.Contains(folder, refusal.Message);
                refusals++;
            }
            File.WriteAllBytes(file, clean);
        }
        AtLeast(rounds / 10, refusals);
    }

    private static byte[] Mutate(byte[] clean, SeededRandom random)
    {
        byte[] bytes = [.. clean];
        int at = random.Next(bytes.Length - sizeof(uint));
        switch (random.Next(6))
        {
            case 0:
                return bytes[..at];
            case 1:
                return [.. bytes[..at], .. bytes[random.Next(bytes.Length)..]];
            case 2 or 3:
                bytes[at] ^= (byte)(1 << random.Next(8));
                return bytes;
            default:
                // Sizes and types are words, most of them aligned.
                BitConverter.GetBytes(random.Pick(Words)).CopyTo(bytes, at - at % sizeof(uint));
                return bytes;
        }
    }
}

using System.Numerics;
using MirrorHop.Common;
using MirrorHop.Wording;

namespace MirrorHop;

/// <summary>What a reflecting wall, floor or ceiling is made of: a smooth half-space.</summary>
public sealed record Material
{
    /// <summary>
    /// The fits of ITU-R P.2040-4, table 3, with the range of frequency that each was made for. Where ranges overlap,
    /// the order is that of Sionna RT, so that rooms traced there and here agree.
    /// </summary>
    private static readonly OrderedDictionary<string, Fit[]> Fits = new()
    {
        ["concrete"] = [new(1, 100, 5.24, 0.0462, 0.7822), new(110, 330, 5.17, 0.0145, 1.09)],
        ["brick"] = [new(1, 40, 3.91, 0.0238, 0.16), new(110, 330, 4.15, 0.0006, 1.5712)],
        ["plasterboard"] =
        [
            new(1, 100, 2.73, 0.0085, 0.9395),
            new(110, 330, 2.56, 0.0001, 1.7799),
            new(100, 400, 2.65, 0.0002, 1.598),
        ],
        ["wood"] =
        [
            new(0.001, 100, 1.99, 0.0047, 1.0718),
            new(110, 330, 1.82, 0.004, 1.0761),
            new(100, 400, 2.1183, 0.0055, 1.1113),
        ],
        ["glass"] =
        [
            new(0.1, 100, 6.31, 0.0036, 1.3394),
            new(220, 450, 5.79, 0.0004, 1.658),
            new(100, 400, 6.5767, 0.0012, 1.4697),
        ],
        ["ceiling-board"] =
        [
            new(1, 100, 1.48, 0.0011, 1.075),
            new(220, 450, 1.52, 0.0029, 1.029),
            new(100, 400, 1.2567, 0.00013, 1.454),
        ],
        ["metal"] = [new(1, 100, 1, 1e7, 0)],
        ["marble"] =
        [
            new(1, 60, 7.074, 0.0055, 0.9262),
            new(110, 330, 7.94, 0.0001, 1.733),
            new(100, 400, 8.62, 0.0027, 1.15),
        ],
    };

    /// <summary>A material of your own, with the same values at every frequency.</summary>
    /// <param name="relativePermittivity">The real part; at least 1.</param>
    /// <param name="conductivitySPerM">In siemens a metre.</param>
    public Material(double relativePermittivity, double conductivitySPerM) =>
        OwnFit = new(0, double.PositiveInfinity, relativePermittivity, conductivitySPerM, Exponent: 0);

    private Material(string name) => Name = name;

    /// <summary>The names that <see cref="Named"/> takes.</summary>
    public static IReadOnlyList<string> Names { get; } = ValueList.Of(Fits.Keys);

    /// <summary>Null for a material of your own.</summary>
    public string? Name { get; }

    /// <summary>Null for a material with a name.</summary>
    internal Fit? OwnFit { get; }

    /// <summary>One of the materials of ITU-R P.2040, such as "plasterboard".</summary>
    /// <exception cref="InvalidInputException">The name is none of <see cref="Names"/>.</exception>
    public static Material Named(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        if (Names.FirstOrDefault(each => each.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase)) is { } known)
            return new(known);
        throw new InvalidInputException(
            $"expected {Phrase.List(Names, "or")}, or [relative permittivity, conductivity in S/m], "
                + $"found {UserText.Quote(name)}{Spelling.DidYouMean(name, Names)}"
        );
    }

    /// <summary>The first fit that holds this frequency, or else the nearest.</summary>
    internal Fit FitAt(double frequencyGhz) => OwnFit ?? Fits[Name!].MinBy(fit => fit.GhzOutside(frequencyGhz))!;

    /// <summary>ε = a + j·17.98·σ/f, with f in GHz.</summary>
    internal Complex Permittivity(double frequencyGhz)
    {
        Fit fit = FitAt(frequencyGhz);
        double conductivity = fit.Conductivity * Math.Pow(frequencyGhz, fit.Exponent);
        return new(fit.Permittivity, 17.98 * conductivity / frequencyGhz);
    }

    /// <summary>Between two frequencies in GHz, the conductivity is Conductivity · f^Exponent.</summary>
    internal sealed record Fit(double FromGhz, double ToGhz, double Permittivity, double Conductivity, double Exponent)
    {
        /// <summary>0 for a frequency within its range.</summary>
        public double GhzOutside(double frequencyGhz) =>
            Math.Abs(frequencyGhz - Math.Clamp(frequencyGhz, FromGhz, ToGhz));
    }
}

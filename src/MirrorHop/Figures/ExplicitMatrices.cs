using System.Numerics;
using MirrorHop.Channel;
using MirrorHop.Common;
using MirrorHop.Numerics;

namespace MirrorHop.Figures;

/// <summary>A configuration's channel H and precoder Γ written out, from the same solve that gives its figures.</summary>
internal sealed unsafe class ExplicitMatrices
{
    private readonly Scenario scenario;
    private readonly Precoder<Lanes2> precoder;
    private readonly Complex[][] signatures;

    public ExplicitMatrices(Scenario scenario, Work work)
    {
        // The eavesdropper plays no part here, so one position is enough.
        this.scenario = scenario;
        precoder = new(
            LinkTables.Build(
                scenario with
                {
                    Eavesdropper = new(1) { Offsets = [default] },
                },
                work,
                Precoder<Lanes2>.Width
            )
        );
        int antennas = scenario.BaseStation.Antennas;
        signatures =
        [
            .. scenario
                .Surfaces.Select(s => s.Position)
                .Concat(scenario.Users.Select(u => u.Position))
                .Select(p =>
                    Enumerable
                        .Range(0, antennas)
                        .Select(m => Arrays.Signature(m, antennas, Bearing.From(scenario.BaseStation, p).Axis))
                        .ToArray()
                ),
        ];
    }

    /// <summary>H[user, antenna] as amplitude gains, and Γ[antenna, stream] in √mW, both row-major. Γ is zero if H is rank-deficient.</summary>
    public (Complex[] Channel, Complex[] Precoder) Of(Configuration configuration)
    {
        int users = scenario.Users.Count,
            antennas = scenario.BaseStation.Antennas,
            slots = scenario.Propagation.DirectPath ? 2 * users : users;
        double power = Links.Amplitude(scenario.Radio.TransmitPowerDbm),
            unscale = Links.Amplitude(scenario.Radio.NoiseDbm) / power;
        precoder.Solve(configuration.Paths);
        precoder.SolveWeights();

        Complex[] h = new Complex[users * antennas],
            gamma = new Complex[antennas * users];
        for (int s = 0; s < slots; s++)
        {
            for (int k = 0; k < users && precoder.Signatures[s] >= 0; k++)
            {
                Complex gain = unscale * FirstLane(precoder.Channel + k * slots + s),
                    weight = power * FirstLane(precoder.Weights + s * users + k);
                Complex[] signature = signatures[precoder.Signatures[s]];
                for (int m = 0; m < antennas; m++)
                {
                    h[k * antennas + m] += gain * signature[m];
                    gamma[m * users + k] += weight * Complex.Conjugate(signature[m]);
                }
            }
        }
        return (h, gamma);
    }

    private static Complex FirstLane(WideComplex<Lanes2>* value) => new(*(double*)&value->Re, *(double*)&value->Im);
}

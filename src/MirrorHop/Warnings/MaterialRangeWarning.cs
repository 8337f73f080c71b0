using MirrorHop.Channel;
using MirrorHop.Wording;

namespace MirrorHop.Warnings;

/// <summary>The carrier lies outside every range that a named material was fitted for.</summary>
internal static class MaterialRangeWarning
{
    public const string Code = "material-range";

    public static ModelWarning? Find(RoomChannel channel)
    {
        Scenario scenario = channel.Scenario;
        if (scenario.Propagation.Rays is not null)
            return null;
        double frequency = scenario.Radio.FrequencyGhz;
        KeyedMaterial[] outside =
        [
            .. KeyedMaterial
                .AllIn(scenario)
                .Where(each => each.Material.FitAt(frequency).GhzOutside(frequency) > 0)
                .DistinctBy(each => each.Material),
        ];
        if (outside.Length == 0)
            return null;

        string keys = Phrase.List(outside.Select(each => each.Key));
        return new(
            Code,
            $"the carrier of {NumberText.Exact(frequency)} GHz is outside the fits for "
                + $"{Phrase.List(outside.Select(WithNearestFit))}; give {keys} "
                + "as [relative permittivity, conductivity in S/m] if you know them"
        )
        {
            Size = outside.Max(each => each.Material.FitAt(frequency).GhzOutside(frequency)),
        };

        string WithNearestFit(KeyedMaterial each)
        {
            Material.Fit fit = each.Material.FitAt(frequency);
            string range = $"{NumberText.Exact(fit.FromGhz)} to {NumberText.Exact(fit.ToGhz)} GHz";
            return $"{each.Material.Name} (that for {range} is used)";
        }
    }
}

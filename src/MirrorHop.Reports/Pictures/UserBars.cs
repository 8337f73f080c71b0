using MirrorHop.Reports.Prose;
using MirrorHop.Reports.Templates;

namespace MirrorHop.Reports.Pictures;

/// <summary>
/// A bar for each user's rate, with the part that stays secret. It pictures a plan that has no room to draw. It is HTML
/// and not SVG, so that long names wrap.
/// </summary>
internal sealed class UserBars(Plan plan)
{
    private readonly double highestMbps = Math.Max(plan.RateByUserMbps.Max(), double.Epsilon);

    public Markup ToHtml() =>
        $"""
            <figure>
              <div class="bars">
              {Markup.Lines(plan.RateByUserMbps.Count, Bar)}
              </div>
              <figcaption>
                Each user's data rate in Mbit/s, and in blue the part that stays secret from the attackers planned for.
              </figcaption>
            </figure>
            """;

    private Markup Bar(int k)
    {
        double rate = plan.RateByUserMbps[k];
        double secrecy = plan.PlannedSecrecyOf(k);
        return $"""
            <span>{PlanProse.UserInTable(plan, k)}</span>
            <span class="bar" aria-hidden="true">
              <i style="width: {100 * rate / highestMbps}%"></i><b style="width: {100 * secrecy / highestMbps}%"></b>
            </span>
            <span><b>{plan.Secrecy(secrecy)}</b> of {plan.Rate(rate)}</span>
            """;
    }
}

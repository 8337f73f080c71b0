using MirrorHop.Wording;

namespace MirrorHop.Scenarios;

/// <summary>The rules for people, whether they stand still or at random.</summary>
internal static class PeopleValidator
{
    private const string RandomKey = "uncertainty.people";
    private const double LargestM = 10;

    public static void CheckPerson(RangeChecks check, string key, Person person)
    {
        check.Name(key + ".name", person.Name);
        check.Position(key + ".position", person.Position);
        check.Number(key + ".width_m", person.WidthM, 0.001, LargestM);
        check.Number(key + ".height_m", person.HeightM, 0.001, LargestM);
    }

    /// <summary>For a scenario whose values are all within their ranges.</summary>
    public static void Check(RangeChecks check, Scenario scenario)
    {
        if (scenario.Propagation.Rays is null)
        {
            CheckAllFit(check, scenario);
            return;
        }
        const string Cause =
            "people cannot shadow imported rays, since the way that those take is not known; "
            + "put them in the tracer's scene instead, or remove propagation.rays";
        if (scenario.People.Count > 0)
            check.Fail("people", Cause);
        if (scenario.Uncertainty.People > 0)
            check.Fail(RandomKey, Cause);
    }

    private static void CheckAllFit(RangeChecks check, Scenario scenario)
    {
        int people = scenario.Uncertainty.People;
        if (people == 0)
            return;
        double freeM2 = Bystanders.FreeAreaM2(scenario);
        double most = Math.Floor(freeM2 / Bystanders.AreaEachM2);
        if (people <= most)
            return;
        check.Fail(
            RandomKey,
            $"more people than fit: about {NumberText.Fixed(freeM2, 1)} m² of the floor is at least "
                + $"{NumberText.Exact(Bystanders.ClearanceM)} m from every user, which holds {most} at "
                + $"{NumberText.Exact(Bystanders.AreaEachM2)} m² each, found {people}; "
                + "ask for fewer, or give a larger [room]"
        );
    }
}

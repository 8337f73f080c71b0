using MirrorHop.Channel;
using MirrorHop.Common;
using MirrorHop.Wording;

namespace MirrorHop.Studies;

/// <summary>Finds the worst warning of each kind over a study's rooms, and the points at which each arises.</summary>
internal sealed class StudyWarnings(Study study)
{
    private const int MostPoints = 1000;

    /// <summary>Further drops of each point are tried while the rooms come to no more than this.</summary>
    private const int RoomsForDrops = 200;

    private readonly int points = Math.Min(study.Points.Count, MostPoints);

    public IReadOnlyList<ModelWarning> Find()
    {
        IEnumerable<Sighting> all = TasksToTry()
            .SelectMany(task => WarningsOf(task).Select(warning => new Sighting(task, warning)));
        return ValueList.Of(all.GroupBy(each => each.Warning.Code).Select(ofOneKind => Worst([.. ofOneKind])));
    }

    private IReadOnlyList<ModelWarning> WarningsOf(int task)
    {
        try
        {
            return ModelWarnings.For(new RoomChannel(study.Room(task)));
        }
        catch (Exception refusal) when (DropResult.IsRoomsFault(refusal))
        {
            // The drop's result will give the cause.
            return [];
        }
    }

    /// <summary>The points are spread from the grid's first to its last, where the extremes usually are.</summary>
    private IEnumerable<int> TasksToTry()
    {
        int drops = study.DropsDiffer ? Math.Clamp(RoomsForDrops / points, 1, study.Drops) : 1;
        for (int i = 0; i < points; i++)
        {
            int point = (int)((long)i * (study.Points.Count - 1) / Math.Max(1, points - 1));
            for (int drop = 0; drop < drops; drop++)
                yield return point * study.Drops + drop;
        }
    }

    private ModelWarning Worst(Sighting[] sightings)
    {
        Sighting worst = sightings.MaxBy(each => each.Warning.Size)!;
        StudyPoint worstPoint = study.PointOf(worst.Task);
        StudyPoint[] others = [.. sightings.Select(each => study.PointOf(each.Task)).Except([worstPoint])];
        bool isSameEverywhere = others.Length + 1 == points && sightings.All(each => each.Warning == worst.Warning);
        if (isSameEverywhere && !study.DropsDiffer)
            return worst.Warning;

        string?[] place =
        [
            study.DropsDiffer ? $"in drop {study.DropOf(worst.Task)}" : null,
            study.Keys.Length > 0 ? $"at {study.Describe([worstPoint])}" : null,
        ];
        string tried = points < study.Points.Count ? $", of the {NumberText.Count(points)} points tried" : "";
        string also = others is [] ? "" : $"; this is the worst, and it also arises at {study.Describe(others)}{tried}";
        return worst.Warning with
        {
            Message = $"{string.Join(' ', place.OfType<string>())}, {worst.Warning.Message}{also}",
        };
    }

    private sealed record Sighting(int Task, ModelWarning Warning);
}

using Sdr1090.Frames;

namespace Sdr1090.Decoder;

/// <summary>The tracked aircraft, bounded in number. ICAO addresses and others are kept apart.</summary>
internal sealed class AircraftTable(Profile profile)
{
    /// <summary>More than are in the air worldwide at one time.</summary>
    public const int Capacity = 32_768;

    private const int NonIcaoFlag = 1 << 24;

    private readonly Dictionary<int, TrackedAircraft> _aircraft = [];

    /// <summary>How many were dropped to make room.</summary>
    public long Forgotten { get; private set; }

    public TrackedAircraft? Find(Address address, bool isNonIcao = false) => _aircraft.GetValueOrDefault(Key(address, isNonIcao));

    public TrackedAircraft Add(Address address, bool isNonIcao)
    {
        if (_aircraft.Count == Capacity)
        {
            MakeRoom();
        }

        return _aircraft[Key(address, isNonIcao)] = new TrackedAircraft(address, isNonIcao, profile);
    }

    public IReadOnlyList<AircraftSummary> Summarise() => [.. _aircraft.OrderBy(entry => entry.Key).Select(entry => entry.Value.Summarise())];

    private static int Key(Address address, bool isNonIcao) => address.Value | (isNonIcao ? NonIcaoFlag : 0);

    /// <summary>Drops the quarter that has been silent longest, keeping aircraft that had an emergency while there are others.</summary>
    private void MakeRoom()
    {
        var oldestFirst = _aircraft.OrderBy(entry => entry.Value.Emergency.History.Count > 0).ThenBy(entry => entry.Value.LastSeen);
        foreach (int key in oldestFirst.Take(Capacity / 4).Select(entry => entry.Key).ToArray())
        {
            _aircraft.Remove(key);
            Forgotten++;
        }
    }
}

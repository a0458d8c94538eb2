namespace Sdr1090.Encoder;

/// <summary>Reads a sequence in time order, showing when the next item is due before it is taken.</summary>
internal sealed class Upcoming<T> : IDisposable
{
    private readonly IEnumerator<(long Time, T Item)> _items;

    public Upcoming(IEnumerable<(long Time, T Item)> items)
    {
        _items = items.GetEnumerator();
        Advance();
    }

    /// <summary>In ticks; <see cref="Ticks.Never"/> after the last item.</summary>
    public long Time { get; private set; }

    public T Take()
    {
        T item = _items.Current.Item;
        Advance();
        return item;
    }

    public void Dispose() => _items.Dispose();

    private void Advance() => Time = _items.MoveNext() ? _items.Current.Time : Ticks.Never;
}

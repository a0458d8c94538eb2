using Sdr1090.Frames;

namespace Sdr1090.Benchmarks.Scenes;

/// <summary>Makes well-formed frames with random content, from forty addresses in the unallocated block.</summary>
internal sealed class Fleet(Random random)
{
    private static readonly int[] ReplyFormats = [0, 0, 0, 0, 0, 4, 4, 4, 5, 11, 11, 11, 11, 11, 11, 11, 20, 20, 20, 21];

    public IReadOnlyList<Address> Addresses { get; } = [.. Enumerable.Range(0, 40).Select(_ => new Address(0xD00000 + random.Next(1 << 20)))];

    /// <summary>A position or a velocity, with so many random bits that no two are alike.</summary>
    public Frame ExtendedSquitter(Address? sender = null)
    {
        Address address = sender ?? Any();
        return Squitter.FromTransponder(address, random.Next(2) == 0
            ? new AirbornePosition(11, SurveillanceStatus.None, 25 * Level(address), new Cpr(false, random.Next(2) == 0, random.Next(1 << 17), random.Next(1 << 17))).Encode()
            : (AirborneVelocity.OverGround(100 + (500 * random.NextDouble()), 360 * random.NextDouble()) with { VerticalRateFpm = 64 * random.Next(-60, 61) }).Encode());
    }

    /// <summary>An acquisition squitter, or a reply with the address laid over its parity.</summary>
    public Frame Reply()
    {
        (Address address, int format) = (Any(), ReplyFormats[random.Next(ReplyFormats.Length)]);
        if (format == 11)
        {
            return Squitter.Acquisition(address);
        }

        // An altitude in 25 ft steps or an identity, steady for each aircraft: some receivers reject a reply that jumps.
        int level = Level(address) + 40 + random.Next(4);
        int code = format is 5 or 21 ? address.Value & 0x1FBF : ((level >> 5) << 7) | ((level & 16) << 1) | 16 | (level & 15);
        byte[] bytes = new byte[format >= 16 ? Frame.LongBytes : Frame.ShortBits / 8];
        random.NextBytes(bytes);
        (bytes[0], bytes[1], bytes[2], bytes[3]) = ((byte)(format << 3), 0, (byte)(code >> 8), (byte)code);
        return Overlaid(bytes, address.Value);
    }

    /// <summary>Completes a frame with its parity, under an address or an interrogator's code.</summary>
    public static Frame Overlaid(byte[] bytes, int overlay)
    {
        uint parity = Checksum.Parity(bytes.AsSpan(..^3)) ^ (uint)overlay;
        (bytes[^3], bytes[^2], bytes[^1]) = ((byte)(parity >> 16), (byte)(parity >> 8), (byte)parity);
        return new Frame(bytes);
    }

    private static int Level(Address address) => 80 + (address.Value % 1500);

    private Address Any() => Addresses[random.Next(Addresses.Count)];
}

using System.Buffers.Binary;
using System.Text;
using System.Text.Unicode;
using RigController.Control.Seams;

namespace RigController.Records.Journal;

/// <summary>The body of an event record: three numbers, the kind, and four counted strings.</summary>
internal static class EventCodec
{
    public const int LongestText = 8000;
    public const int LargestBody = Strings + (4 * (sizeof(ushort) + LongestText));
    public const int LargestRecord = RecordHead.Size + ((LargestBody + 7) & ~7);

    private const int KindAt = 24;
    private const int Strings = 25;
    private const ushort Absent = ushort.MaxValue;

    /// <summary>Returns the body's length. The span must have room for <see cref="LargestBody"/>.</summary>
    public static int Write(in RigEvent happening, Span<byte> body)
    {
        BinaryPrimitives.WriteDoubleLittleEndian(body, happening.Time);
        BinaryPrimitives.WriteDoubleLittleEndian(body[8..], happening.Planned);
        BinaryPrimitives.WriteDoubleLittleEndian(body[16..], happening.Number);
        body[KindAt] = (byte)happening.Kind;
        var length = Strings;
        length += WriteText(happening.Name, body[length..]);
        length += WriteText(happening.Text, body[length..]);
        length += WriteText(happening.Unit, body[length..]);
        return length + WriteText(happening.Detail, body[length..]);
    }

    public static EventKind KindOf(ReadOnlySpan<byte> body) => (EventKind)body[KindAt];

    public static double TimeOf(ReadOnlySpan<byte> body) => BinaryPrimitives.ReadDoubleLittleEndian(body);

    public static RigEvent Read(in Record record)
    {
        var body = record.Body.Span;
        var rest = body[Strings..];
        return new RigEvent(
            KindOf(body),
            Name: ReadText(ref rest) ?? "",
            Text: ReadText(ref rest),
            Number: BinaryPrimitives.ReadDoubleLittleEndian(body[16..]),
            Unit: ReadText(ref rest) ?? "",
            Planned: BinaryPrimitives.ReadDoubleLittleEndian(body[8..]),
            Detail: ReadText(ref rest))
        {
            Tick = record.Head.Position,
            Time = TimeOf(body),
        };
    }

    private static int WriteText(string? text, Span<byte> bytes)
    {
        Utf8.FromUtf16(text, bytes.Slice(sizeof(ushort), LongestText), out _, out var written);
        BinaryPrimitives.WriteUInt16LittleEndian(bytes, text is null ? Absent : (ushort)written);
        return sizeof(ushort) + written;
    }

    private static string? ReadText(ref ReadOnlySpan<byte> bytes)
    {
        var length = BinaryPrimitives.ReadUInt16LittleEndian(bytes);
        var text = length == Absent ? null : Encoding.UTF8.GetString(bytes.Slice(sizeof(ushort), length));
        bytes = bytes[(sizeof(ushort) + (text is null ? 0 : length))..];
        return text;
    }
}

using System.Runtime.InteropServices;
using RigController.Records.Journal;

namespace RigController.Records.Runs;

/// <summary>One camera's frames in one journal. Each frame is a block of its own, so frames can be passed over unread.</summary>
internal sealed class CameraFrames(StoredRun run, int number)
{
    public List<double> Times()
    {
        using var journal = run.OpenJournal();
        var zero = run.Zero;
        return [.. Heads(journal).Select(head => head.FrameTime - zero)];
    }

    public IEnumerable<StoredFrame> From(int skip)
    {
        using var journal = run.OpenJournal();
        if (skip > 0)
        {
            journal.Seek(Heads(journal).Skip(skip).Any() ? journal.Offset : journal.Length);
        }

        var camera = run.Header.Cameras[number];
        var zero = run.Zero;
        var pixels = new float[camera.Width * camera.Height];
        foreach (var record in journal.Records(Contents.Frames, RecordType.Frame))
        {
            if (record.Head.Source == number && record.Body.Length == camera.FrameBytes)
            {
                MemoryMarshal.Cast<byte, float>(record.Body.Span).CopyTo(pixels);
                yield return new StoredFrame(record.Head.FrameTime - zero, camera.Width, camera.Height, pixels);
            }
        }
    }

    private IEnumerable<RecordHead> Heads(JournalReader journal)
    {
        while (journal.MoveNext(Contents.None))
        {
            if (journal.Block.Contents == Contents.Frames && journal.PeekHead() is var head && head.Source == number)
            {
                yield return head;
            }
        }
    }
}

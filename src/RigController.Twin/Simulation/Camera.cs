using RigController.Analysis;
using RigController.Control.Seams;
using RigController.Model.Rigs;
using RigController.Twin.Files;
using RigController.Twin.Parts;

namespace RigController.Twin.Simulation;

/// <summary>A thermal camera under a plate. It delivers frames while its trigger is on.</summary>
internal sealed class Camera(CameraView view, TwinSpec twin, Plate plate, long seed)
{
    private readonly CameraSpec _spec = twin.Rig.Cameras[view.Camera];
    private readonly int _trigger = twin.Outputs[twin.Rig.Cameras[view.Camera].Trigger.Index].Slot;
    private readonly Noise _noise = new(seed, twin.Rig.Cameras[view.Camera].Name);
    private float[]? _pixels;
    private double _began = double.NaN;
    private long _taken;
    private long _drawn;

    /// <summary>Called at the end of each tick, so that the first frame bears the time of the trigger's edge.</summary>
    public void Film(double[] values, IRunRecorder recorder)
    {
        var now = values[TwinSpec.TimeSlot];
        if (values[_trigger] == 0)
        {
            (_began, _taken) = (double.NaN, 0);
            return;
        }

        _began = double.IsNaN(_began) ? now : _began;
        while (_began + (_taken / _spec.Rate) <= now + 1e-9)
        {
            recorder.Frame(view.Camera, _began + (_taken++ / _spec.Rate), Expose());
        }
    }

    private float[] Expose()
    {
        var pixels = _pixels ??= new float[_spec.Width * _spec.Height];
        for (int row = 0, i = 0; row < _spec.Height; row++)
        {
            var y = (row - (_spec.Height / 2)) * _spec.PixelSize;
            for (var column = 0; column < _spec.Width; column++, i++)
            {
                var seen = plate.Underside((column - (_spec.Width / 2)) * _spec.PixelSize, y);
                seen += ((seen - Celsius.Zero) * view.Error) + (view.Noise > 0 ? view.Noise * _noise.At(_drawn++) : 0);
                pixels[i] = seen >= _spec.Range.Low && seen <= _spec.Range.High ? (float)seen : float.NaN;
            }
        }

        return pixels;
    }
}

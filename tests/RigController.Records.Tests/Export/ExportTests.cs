using System.Globalization;
using System.IO.Compression;
using System.Text;
using RigController.Model.Diagnostics;
using RigController.Records.Export;
using RigController.Records.Runs;
using RigController.Records.Tests.Journal;
using RigController.Records.Tests.Runs;

namespace RigController.Records.Tests.Export;

public sealed class ExportTests : IDisposable
{
    private readonly ScratchFolder _scratch = new();
    private readonly DataFolder _data;
    private readonly StoredRun _run;

    public ExportTests()
    {
        _data = new DataFolder(_scratch["data"], new TroubledDisk(), new SteppedClock());
        _run = ExampleRun.Write(_data);
    }

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("en-US")]
    [InlineData("de-DE")]
    [InlineData("es-ES")]
    public void Csv_is_as_promised_under_every_locale(string locale)
    {
        var usual = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new CultureInfo(locale);
        CsvExport.Write(_run, _scratch["out"]);
        CultureInfo.CurrentCulture = usual;
        var fast = File.ReadAllLines(_scratch["out/samples-100Hz-simulated.csv"]);

        Assert.Equal(
            "time [s],plate [degC]\n0,20\n0.1,30\n0.2,40\n0.3,\n0.4,60\n"u8.ToArray(),
            File.ReadAllBytes(_scratch["out/samples-10Hz-simulated.csv"]));
        Assert.Equal(
            ["time [s],pressure [kPa],flow [L/min]", "-0.1,-10,", "0,0,6", "0.49,49,6", "0.69,69,"],
            [fast[0], fast[1], fast[11], fast[60], fast[^1]]);
        Assert.Equal(
            [
                "time [s],kind,name,value,planned [s]",
                "0,start,quench,simulated,",
                "0,output,blower,-12.5,",
                "0.25,output,shutter,on,0.25",
            ],
            File.ReadLines(_scratch["out/events.csv"]).Take(4));
        Assert.Equal("1,end,tripped,overheat,", File.ReadLines(_scratch["out/events.csv"]).Last());
        Assert.Equal(
            "radius [mm],flux [kW/m2],recorded_at [s]",
            File.ReadLines(_scratch["out/tables/traverse-simulated.csv"]).First());
    }

    [Fact]
    public void Pandas_and_h5py_open_the_exports_and_agree()
    {
        _run.Results.Save(new ResultGroup("Δp/µ", "spectrum", [new ResultValue("höhe", 2, "µm")], []));
        CsvExport.Write(_run, _scratch["out"], frames: true);
        Hdf5Export.Write(_run, _scratch["run.h5"]);
        var plain = SteppedRun.Complete(_data, 1500);
        Hdf5Export.Write(plain, _scratch["plain.h5"]);

        DebianPython.Run(
            """
            import json, os, sys
            import h5py, numpy as np, pandas as pd
            from numpy.testing import assert_allclose as close
            os.chdir(sys.argv[1])
            h = h5py.File("run.h5")
            assert (h.attrs["rig"], h.attrs["simulated"], h.attrs["outcome"]) == ("plate", 1, "tripped")
            close(h["samples/10Hz/plate"], [20, 30, 40, np.nan, 60])
            for rate, group in h["samples"].items():
                table = pd.read_csv(f"out/samples-{rate}-simulated.csv")
                assert len(table.columns) == len(group)
                for name, column in group.items():
                    close(table[f"{name} [{column.attrs['units']}]"], column, rtol=1e-11)
            events = pd.read_csv("out/events.csv")
            assert events[events.kind == "note"].value.item() == "'" + sys.argv[2]
            assert sys.argv[2] in h["events/value"].asstr()[:]
            assert list(events.kind) == list(h["events/kind"].asstr())
            close(events["planned [s]"], h["events/planned"])
            frames = h["frames/underside/temperature"]
            assert frames.shape == (2, 2, 3) and frames.attrs["units"] == "degC"
            close(frames[0], [[0, 1, 2], [3, 4, np.nan]], atol=1e-4)
            close(h["frames/underside/time"], [0.25, 0.3])
            index = pd.read_csv("out/frames/underside-simulated.csv")
            close(pd.read_csv("out/frames/" + index.file[1], header=None), [[100, 101, 102], [103, 104, 105]])
            close(h["tables/traverse/flux"], [86, 80.5, np.nan])
            assert h["results/wall/mean flux"][()] == 116234.5 and h["results/wall/mean flux"].attrs["uncertainty"] == 2345
            assert h["results/Δp_µ/höhe"].attrs["units"] == "µm"
            close(h["parameters/radii"], [0, 12.5])
            assert h["rig/procedures/quench.yaml"].asstr()[()] == "format: 1\n"
            assert json.loads(h["about"][()]) == json.load(open("out/about.json"))
            plain = h5py.File("plain.h5")
            close(plain["samples/10000Hz/time"], np.arange(15000) / 1e4)
            close(plain["samples/10000Hz/pressure"], (301 + np.arange(15000) / 4) / 1000)
            assert plain.attrs["simulated"] == 0 and len(plain["frames"]) == 0
            """,
            _scratch.Root,
            ExampleRun.AwkwardNote);
    }

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("+x", "'+x")]
    [InlineData("-2+3", "'-2+3")]
    [InlineData("@SUM(A1)", "'@SUM(A1)")]
    [InlineData(" =1", "' =1")]
    [InlineData("\t=1", "\"'\t=1\"")]
    [InlineData("a \"b\", c", "\"a \"\"b\"\", c\"")]
    [InlineData("1 = 1", "1 = 1")]
    public void Text_that_a_spreadsheet_would_take_for_a_formula_stays_text(string text, string cell) =>
        Assert.Equal(cell, Cell(csv => csv.Text(text)));

    [Fact]
    public void Numbers_keep_twelve_digits_at_every_size()
    {
        var random = new Random(3);
        foreach (
            var value in Enumerable.Range(0, 3000).Select(_ => (random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-20, 20))))
        {
            Assert.Equal(
                value,
                double.Parse(Cell(csv => csv.Number(value)), CultureInfo.InvariantCulture),
                Math.Abs(value) * 5.1e-12);
        }

        double[] edges = [0, -0.0, 0.001, 0.1 + 0.2, 999.9999999999999, -100, 1e14, double.NaN, double.PositiveInfinity];
        Assert.Equal(
            ["0", "0", "0.001", "0.3", "1000", "-100", "100000000000000", "", ""],
            edges.Select(v => Cell(csv => csv.Number(v))));
    }

    [Fact]
    public void An_export_may_be_repeated_but_never_mixes_with_another_runs()
    {
        CsvExport.Write(_run, _scratch["out"]);
        CsvExport.Write(_run, _scratch["out"]);
        var other = SteppedRun.Complete(_data, 100);

        Assert.Contains("not from run", Assert.Throws<BadInputException>(() => CsvExport.Write(other, _scratch["out"])).Message);
        Assert.Contains(
            "is a file",
            Assert.Throws<BadInputException>(() => CsvExport.Write(other, _scratch["out/events.csv"])).Message);
        Assert.Contains("is a folder", Assert.Throws<BadInputException>(() => Hdf5Export.Write(other, _scratch["out"])).Message);
    }

    [Fact]
    public void An_export_that_fails_part_way_leaves_none_of_its_files()
    {
        var obstacle = _scratch.Write("out/tables", "A file where the export needs a folder.");

        Assert.Throws<IOException>(() => CsvExport.Write(_run, _scratch["out"]));
        Assert.Equal([obstacle], Directory.GetFileSystemEntries(_scratch["out"]));
    }

    [Fact]
    public void A_zip_holds_the_same_files_as_a_folder()
    {
        var folder = CsvExport.Write(_run, _scratch["out"], frames: true);
        using var bytes = new MemoryStream();
        CsvExport.WriteZip(_run, bytes, frames: true);
        using var zip = new ZipArchive(bytes);

        Assert.Equal(
            folder.Files.Select(name => (name, File.ReadAllText(_scratch[$"out/{name}"]))),
            zip.Entries.Select(entry => (entry.FullName, new StreamReader(entry.Open()).ReadToEnd())));
    }

    [Fact]
    public void A_stick_gets_every_format_and_one_that_gives_back_other_bytes_is_not_called_safe()
    {
        var written = UsbExport.Write(_run, Directory.CreateDirectory(_scratch["stick"]).FullName);
        Assert.All(
            ["events.csv", "run-simulated.h5", "report.html", "rig/rig.yaml"],
            name => Assert.True(File.Exists(Path.Combine(written, name))));

        var folder = CsvExport.Write(_run, _scratch["bad"]);
        File.WriteAllText(_scratch["bad/events.csv"], File.ReadAllText(_scratch["bad/events.csv"]).Replace("0.25", "0.35"));
        Assert.Contains("events.csv does not read back", Assert.Throws<IOException>(folder.SyncAndVerify).Message);
    }

    [Fact]
    public void Sticks_are_the_writable_usb_disks_that_the_system_does_not_run_from()
    {
        _scratch.Write(
            "system/proc/self/mounts",
            """
            /dev/sda2 / ext4 rw,noatime 0 0
            /dev/sda1 /boot/firmware vfat rw 0 0
            /dev/sdb1 /media/pi/LAB\040DATA vfat rw,nosuid 0 0
            /dev/sdc1 /media/locked vfat ro 0 0
            /dev/nvme0n1p1 /mnt/fast ext4 rw 0 0
            tmpfs /media/ram tmpfs rw 0 0
            """);
        Directory.CreateDirectory(_scratch["system/sys/class/block"]);
        foreach (var device in new[] { "sda1", "sda2", "sdb1", "sdc1", "nvme0n1p1" })
        {
            File.CreateSymbolicLink(
                _scratch[$"system/sys/class/block/{device}"],
                $"../../devices/{(device[0] == 's' ? "usb2/2-1" : "pci0")}/{device}");
        }

        Assert.Equal(["/media/pi/LAB DATA"], UsbExport.FindSticks(_scratch["system"]));
    }

    private static string Cell(Action<CsvWriter> write)
    {
        using var bytes = new MemoryStream();
        using (var csv = new CsvWriter(bytes))
        {
            write(csv);
        }

        return Encoding.UTF8.GetString(bytes.ToArray());
    }
}

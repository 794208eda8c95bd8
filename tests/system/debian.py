"""Unpacks Debian's packages for a guest. apt keeps a state of its own for that, so this machine gains none of them."""

import functools
import re
import shutil

from harness import CACHE, fresh, run

ESSENTIAL = ["?essential", "mawk", "mount"]


@functools.cache
def _apt(arch):
    state = CACHE / f"apt-{arch}"
    (state / "lists" / "partial").mkdir(parents=True, exist_ok=True)
    settings = {
        "APT::Architecture": arch,
        "APT::Architectures": arch,
        "APT::Sandbox::User": "root",
        "Dir::State::Lists": state / "lists",
        "Dir::State::status": "/dev/null",
        "Dir::Cache": state,
    }
    options = [word for name, value in settings.items() for word in ("-o", f"{name}={value}")]
    # A source of this machine's that lacks the architecture must not stop Debian's own.
    run("apt-get", *options, "update", status=None)
    return options


def _cached(name, fill):
    """A folder that is filled once. It gets its name last, so an interrupted attempt is not taken for a whole one."""
    folder = CACHE / name
    if not folder.exists():
        draft = fresh(CACHE / f"{name}.draft")
        fill(draft)
        draft.rename(folder)
    return folder


def _download(folder, arch, packages, with_dependencies):
    if with_dependencies:
        plan = run("apt-get", *_apt(arch), "--simulate", "--no-install-recommends", "install", *packages).stdout
        packages = re.findall(r"^Inst (\S+)", plan, re.MULTILINE)
    run("apt-get", *_apt(arch), "download", *packages, cwd=folder)


def packages(name, arch, wanted):
    """A folder of the packages' files and those of all that they depend on."""
    return _cached(f"debs-{name}", lambda folder: _download(folder, arch, wanted, with_dependencies=True))


def unpack(debs, root):
    """Lays the packages' files out with /usr merged, and runs none of their scripts."""
    for name in ("bin", "sbin", "lib", "lib64"):
        (root / "usr" / name).mkdir(parents=True, exist_ok=True)
        if not (root / name).is_symlink():
            (root / name).symlink_to(f"usr/{name}")
    for deb in debs:
        run("bash", "-o", "pipefail", "-c", 'dpkg-deb --fsys-tarfile "$0" | tar -x --keep-directory-symlink -C "$1"', deb, root)


def install(root, wanted):
    """Makes a minimal amd64 Debian, with every package properly installed."""
    debs = packages("clean", "amd64", ESSENTIAL + wanted)
    unpack(debs.glob("*.deb"), root)
    shutil.copytree(debs, root / "debs")
    for name in ("passwd", "group"):
        shutil.copy(root / f"usr/share/base-passwd/{name}.master", root / "etc" / name)
    (root / "usr/bin/awk").symlink_to("mawk")
    (root / "dev").mkdir(exist_ok=True)
    (root / "dev/fd").symlink_to("/proc/self/fd")
    for name, minor in (("null", 3), ("zero", 5), ("urandom", 9)):
        run("mknod", "-m", "666", root / "dev" / name, "c", 1, minor)
    script = "dpkg --force-depends --force-unsafe-io --unpack /debs/*.deb && dpkg --force-depends --configure -a && rm -r /debs"
    run("chroot", root, "env", "-i", "PATH=/usr/sbin:/usr/bin", "DEBIAN_FRONTEND=noninteractive", "sh", "-c", script)


def kernel():
    """A folder with Debian's arm64 kernel and its module for QEMU's watchdog."""

    def fill(folder):
        options = _apt("arm64")
        series = run("apt-cache", *options, "depends", "linux-image-6.12-arm64", status=None).stdout
        series = series or run("apt-cache", *options, "depends", "linux-image-arm64").stdout
        _download(folder, "arm64", re.findall(r"Depends: (linux-image\S+)", series)[:1], with_dependencies=False)
        script = """dpkg-deb --fsys-tarfile *.deb | tar -x --wildcards --transform 's|.*/||' '*/vmlinuz-*' '*/i6300esb.ko*'
            rm *.deb; mv vmlinuz-* vmlinuz; [ -f i6300esb.ko ] || xz -d i6300esb.ko.xz"""
        run("bash", "-e", "-o", "pipefail", "-c", script, cwd=folder)

    return _cached("kernel", fill)

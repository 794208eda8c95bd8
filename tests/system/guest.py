"""A real Linux kernel on QEMU's arm64 board, with its GPIO lines watched from outside."""

import re
import socket
import subprocess
import tempfile
import threading
import time
from pathlib import Path

import debian
from harness import run, wait_for

LEVELS = 0x090303FC
DIRECTIONS = 0x09030400
HEATER, SPRAY, FAN, HEARTBEAT, STEP, DIRECTION = 0, 1, 2, 4, 5, 6
SAFE = {HEATER: 0, SPRAY: 1, FAN: 0}
HEATING = {HEATER: 1, SPRAY: 0, FAN: 1}
CHIP = "9030000.pl061"


def pack(root):
    """Makes a folder into the guest's first and only file system."""
    image = root.with_suffix(".cpio")
    run("sh", "-c", 'find . | cpio -o -H newc --quiet >"$0"', image, cwd=root)
    return image


class Guest:
    """Boots an image whose console ends in a shell. The watchdog pauses the guest, so that it can be seen to have acted."""

    def __init__(self, image, arguments=""):
        self._folder = tempfile.TemporaryDirectory()
        self._trace = Path(self._folder.name) / "gpio.log"
        monitor = Path(self._folder.name) / "monitor"
        self._heard = bytearray()
        self._commands = 0
        self._qemu = subprocess.Popen(
            ["qemu-system-aarch64", "-M", "virt", "-cpu", "cortex-a72", "-smp", "2", "-m", "2048", "-nic", "none"]
            + ["-display", "none", "-no-reboot", "-kernel", debian.kernel() / "vmlinuz", "-initrd", image]
            + ["-append", f"console=ttyAMA0 quiet panic=-1 {arguments}", "-serial", "stdio"]
            + ["-monitor", f"unix:{monitor},server,nowait", "-device", "i6300esb", "-action", "watchdog=pause"]
            + ["-trace", "pl061_set_output", "-D", self._trace],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
        )
        threading.Thread(target=self._listen, daemon=True).start()
        self._monitor = socket.socket(socket.AF_UNIX)
        try:
            wait_for(lambda: self._monitor.connect_ex(str(monitor)) == 0, "QEMU")
            self._reply()
            self._expect("BOOTED", 300)
        except BaseException:
            self.close()
            raise

    def close(self):
        self._qemu.kill()
        self._qemu.wait()
        self._monitor.close()
        self._folder.cleanup()

    def shell(self, command, status=0, seconds=300):
        """Runs a command in the guest and returns what it printed."""
        self._commands += 1
        self._heard.clear()
        self._qemu.stdin.write(f'{command}; echo "DO""NE{self._commands}:$?."\n'.encode())
        self._qemu.stdin.flush()
        done = self._expect(rf"DONE{self._commands}:(\d+)\.", seconds)
        printed = self._console[: done.start()].replace("\r", "")
        assert status in (None, int(done[1])), f"'{command}' gave {done[1]}:\n{printed}"
        return printed

    def monitor(self, command):
        try:
            self._monitor.sendall(f"{command}\n".encode())
            return self._reply()
        except OSError as error:
            time.sleep(1)
            raise RuntimeError(f"QEMU has gone ({self._qemu.poll()}). The console shows:\n{self._console[-3000:]}") from error

    def press(self):
        """One short pulse on input line 3."""
        self.monitor("system_powerdown")

    def levels(self):
        """The level of each line that is an output."""
        levels, directions = self._word(LEVELS), self._word(DIRECTIONS)
        return {line: levels >> line & 1 for line in range(8) if directions >> line & 1}

    def changes(self):
        """Every change of an output so far, as (line, level). The first eight are the reset's."""
        return [(int(line), int(level)) for line, level in re.findall(r"output (\d) to (\d)", self._trace.read_text())][8:]

    def switches(self):
        return {line: level for line, level in self.levels().items() if line in SAFE}

    def history(self, line):
        return [level for changed, level in self.changes() if changed == line]

    def is_beating(self, seconds=1.0):
        before = len(self.changes())
        time.sleep(seconds)
        return any(line == HEARTBEAT for line, _ in self.changes()[before:])

    def watchdog_has_acted(self):
        return "watchdog" in self.monitor("info status")

    @property
    def _console(self):
        return bytes(self._heard).decode(errors="replace")

    def _word(self, address):
        return int(re.findall(r": (0x\w+)", self.monitor(f"xp /1wx {address:#x}"))[-1], 16)

    def _listen(self):
        while chunk := self._qemu.stdout.read1():
            self._heard.extend(chunk)

    def _expect(self, pattern, seconds):
        try:
            return wait_for(lambda: re.search(pattern, self._console), pattern, seconds)
        except AssertionError as silence:
            raise AssertionError(f"{silence} The console shows:\n{self._console[-3000:]}") from None

    def _reply(self):
        text = ""
        while not text.endswith("(qemu) "):
            chunk = self._monitor.recv(65536)
            if not chunk:
                raise ConnectionResetError
            text += chunk.decode(errors="replace")
        return text

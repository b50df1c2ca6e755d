"""Writes a value change dump (VCD), which `lcd-glass replay` reads."""


class Vcd:
    def __init__(self, file, levels):
        """`levels` has each signal's name and its first level."""
        self.file, self.levels, self.nanoseconds = file, {}, None
        self.codes = {name: chr(ord("a") + index) for index, name in enumerate(levels)}
        file.write("$timescale 1 ns $end\n$scope module board $end\n")
        file.writelines(f"$var wire 1 {code} {name} $end\n" for name, code in self.codes.items())
        file.write("$upscope $end\n$enddefinitions $end\n")
        for name, level in levels.items():
            self.set(0, name, level)

    def set(self, seconds, name, level):
        if self.levels.get(name) != level:
            self.levels[name] = level
            if self.nanoseconds != round(seconds * 1e9):
                self.nanoseconds = round(seconds * 1e9)
                self.file.write(f"#{self.nanoseconds}\n")
            self.file.write(f"{level:d}{self.codes[name]}\n")

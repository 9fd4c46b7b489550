#!/usr/bin/python3
"""usage: tests/install/float_guards.py LIBRARY.so

Names each public function that can reach floating-point arithmetic without first passing
STANDARD_FLOATS (see src/platform/float_state.h). It reads the code of an x86-64 build.
"""

import re
import subprocess
import sys

# These are only called from shaders, which run inside rst_render.
INSIDE_A_FRAME = {"rst_sample_level", "rst_sample_varying"}

ARITHMETIC = re.compile(r"\tv?((add|sub|mul|div|sqrt|min|max|round|u?comi|cmp\w*)[sp][sd]|cvt\w+) ")


def output_of(*words):
    return subprocess.run(words, check=True, text=True, stdout=subprocess.PIPE).stdout


def read_functions(library):
    """The name and the code of the function at each address."""
    listing = output_of("objdump", "--disassemble", "--no-show-raw-insn", library)
    found = re.findall(r"^0*([0-9a-f]+) <(.+)>:\n((?:.+\n)+)", listing, re.MULTILINE)
    return {address: (name, code) for address, name, code in found}


def way_to_arithmetic(functions, address, seen):
    """Names from this function to one that computes, or None. Taking an address counts as a call.
    Public functions, which are called through a table, answer for themselves."""
    name, code = functions[address]
    seen.add(address)
    if "<rst_float_enter>" in code:
        return None
    if ARITHMETIC.search(code):
        return [name]
    for callee in re.findall(r"\b([0-9a-f]+) <[^+>]+>", code):
        if callee in functions and callee not in seen:
            if way := way_to_arithmetic(functions, callee, seen):
                return [name, *way]
    return None


def main(library):
    functions = read_functions(library)
    public = set(output_of("nm", "--dynamic", "--defined-only", "-j", library).split())
    ways = [way_to_arithmetic(functions, address, set())
            for address, (name, _) in functions.items() if name in public - INSIDE_A_FRAME]
    for way in filter(None, ways):
        print(" -> ".join(way))
    print(f"{ways.count(None)} of {len(ways)} public functions are safe from the caller's floats")
    return 1 if any(ways) or not ways else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))

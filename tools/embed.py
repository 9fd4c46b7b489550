#!/usr/bin/env python3
"""Writes the C source that holds the built-in scene, as declared in assets/builtin.h.

Usage: embed.py OUTPUT.c FLIGHT FILE...
"""

import sys
from pathlib import Path

BYTES_PER_LINE = 1024


def escape(byte: int) -> str:
    """Three octal digits cannot run on into the next character, and "?" may start a trigraph."""
    return chr(byte) if 32 <= byte < 127 and chr(byte) not in '"\\?' else f"\\{byte:03o}"


def memory_file(path: Path) -> str:
    """An rst_memory_file. Compilers read strings many times faster than lists of numbers."""
    content = path.read_bytes()
    escapes = [escape(byte) for byte in range(256)]
    lines = (
        '"' + content[start:start + BYTES_PER_LINE].decode("latin-1").translate(escapes) + '"\n'
        for start in range(0, len(content) + 1, BYTES_PER_LINE)
    )
    return f'{{"{path.name}",\n{"".join(lines)}, {len(content)}}}'


def main() -> None:
    output, flight, *files = map(Path, sys.argv[1:])
    output.write_text(
        '#include "builtin.h"\n\n'
        f"const rst_memory_file builtin_flight = {memory_file(flight)};\n"
        f"const rst_memory_file builtin_files[] = {{{', '.join(map(memory_file, files))}}};\n"
        f"const size_t builtin_file_count = {len(files)};\n",
        encoding="ascii",
    )


if __name__ == "__main__":
    main()

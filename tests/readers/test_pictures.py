"""Pictures of each format give the pixels that they were made of, or that Pillow reads."""

import io
import struct
import unittest

import numpy as np
from PIL import Image

from program import ProgramTest

NOISE = np.random.default_rng(1).integers(1, 256, (21, 19, 4), np.uint8).repeat(2, axis=1)[:, 1:]


def encoded(kind, mode="RGB", **options):
    out = io.BytesIO()
    source = Image.fromarray(NOISE)
    (source if "A" in mode else source.convert("RGB")).convert(mode).save(out, kind, **options)
    return out.getvalue()


class PictureTest(ProgramTest):
    def expect(self, content, wanted=None, levels=0):
        if wanted is None:
            wanted = np.asarray(Image.open(io.BytesIO(content)).convert("RGBA"))
        Image.fromarray(np.ascontiguousarray(wanted, np.uint8)).save(self.folder / "wanted.png")
        self.rastrum("diff wanted.png", self.write("a", content), f"--tolerance-levels {levels}")

    def expect_refusal(self, content, words="damaged or cut short"):
        self.refused("diff a", self.write("a", content), naming=words)


class OwnDecoders(PictureTest):
    def test_tga(self):
        for mode in ["RGB", "RGBA", "L", "LA", "P"]:
            self.expect(encoded("TGA", mode))
            self.expect(encoded("TGA", mode, rle=True, orientation=1))
        from_right = bytearray(encoded("TGA", "RGBA"))
        from_right[17] |= 16
        self.expect(from_right, NOISE[:, ::-1])

    def test_pnm(self):
        for mode in ["RGB", "L", "1"]:
            self.expect(encoded("PPM", mode))
        self.expect(b"P6 1 1 15\n\x0f\x05\x00", [[[255, 85, 0]]])
        self.expect(b"P3\n# 9 9\n1 1\n1000\n1000 200 0", [[[255, 51, 0]]])
        self.expect(b"P1 3 1\n010", [[255, 0, 255]])

    def test_dds(self):
        for mode in ["RGB", "RGBA"]:
            self.expect(encoded("DDS", mode))
        for code in [b"DXT1", b"DXT3", b"DXT5", b"ATI1", b"ATI2"]:
            header = struct.pack("<4s7I44xII4s40x", b"DDS ", 124, 7, 14, 22, 0, 0, 0, 32, 4, code)
            content = header + NOISE[:, ::2].tobytes()
            wanted = np.array(Image.open(io.BytesIO(content)).convert("RGBA"))
            if code == b"ATI2":
                across = ((wanted[..., :2] / 127.5 - 1) ** 2).sum(axis=2)
                wanted[..., 2] = 128 + 127.5 * np.sqrt(np.maximum(1 - across, 0))
            self.expect(content, wanted, levels=int(code == b"ATI2"))
        self.expect_refusal(header[:84] + b"DX10" + header[88:] + bytes([98] + [0] * 999), "BC7")

    def test_a_file_that_is_cut_short_is_damaged(self):
        for kind in ["TGA", "BMP", "GIF", "PPM", "PNG", "JPEG", "DDS"]:
            whole = encoded(kind)
            self.expect(whole, levels=3 * (kind == "JPEG"))
            self.expect_refusal(whole[:len(whole) * 3 // 4])
        self.expect_refusal(encoded("TGA", rle=True)[:-40])

    def test_a_photoshop_file_is_whole_or_damaged(self):
        header = struct.pack(">4sH6xHIIHH12x", b"8BPS", 1, 3, *NOISE.shape[:2], 8, 3)
        rows = [row.tobytes() for row in NOISE[..., :3].transpose(2, 0, 1).reshape(63, -1)]
        packed = [bytes([len(row) - 1]) + row for row in rows]
        lengths = b"".join(struct.pack(">H", len(row)) for row in packed)
        for body in b"\0\0" + b"".join(rows), b"\0\1" + lengths + b"".join(packed):
            self.expect(header + body, NOISE[..., :3])
            self.expect_refusal(header + body[:-1])

    def test_a_png_with_a_wrong_checksum_is_damaged(self):
        content = bytearray(encoded("PNG", compress_level=0))
        content[200] ^= 1
        self.expect_refusal(content)

    def test_a_jpeg_table_with_too_many_codes_is_damaged(self):
        whole = encoded("JPEG", progressive=True)
        self.expect(whole, levels=3)
        table = b"\xff\xc4" + struct.pack(">H", 19 + 16 * 255) + b"\x13" + b"\xff" * 16
        for at in whole.index(b"\xff\xc4"), whole.rindex(b"\xff\xc4"):
            self.expect_refusal(whole[:at] + table + b"A" * 16 * 255 + whole[at:])

    def test_a_picture_past_the_limit_is_not_called_damaged(self):
        self.expect_refusal(b"P4 65537 1\n" + bytes(8193), "over the limit")


class WebP(PictureTest):
    def test_lossless_and_lossy(self):
        self.expect(encoded("WEBP", "RGBA", lossless=True), NOISE)
        self.expect(encoded("WEBP"))
        self.expect_refusal(encoded("WEBP")[:300])


def tiff(order, samples, tiled, planar):
    """RGBA samples as an uncompressed file, with the bottom row first."""
    height, width = samples.shape[:2]
    stored = samples[::-1].astype(samples.dtype.newbyteorder(order))
    if tiled:
        padded = np.pad(stored, [(0, -height % 16), (0, -width % 16), (0, 0)])
        blocks = [padded[y:y + 16, x:x + 16]
                  for y in range(0, height, 16) for x in range(0, width, 16)]
    else:
        blocks = [stored[y:y + 16] for y in range(0, height, 16)]
    if planar:
        blocks = [block[..., channel] for channel in range(4) for block in blocks]
    body, sizes = b"".join(block.tobytes() for block in blocks), [block.nbytes for block in blocks]
    offsets = list(8 + np.cumsum([0] + sizes[:-1]))
    tags = {256: [width], 257: [height], 258: [8 * samples.itemsize], 262: [2], 274: [4], 277: [4],
            284: [1 + planar], 338: [2]}
    tags.update({322: [16], 323: [16], 324: offsets, 325: sizes} if tiled else
                {273: offsets, 278: [16], 279: sizes})
    entries = b""
    for tag, values in sorted(tags.items()):
        value = values[0] if len(values) == 1 else 8 + len(body)
        entries += struct.pack(order + "HHII", tag, 4, len(values), value)
        body += struct.pack(f"{order}{len(values)}I", *values)
    start = (b"II" if order == "<" else b"MM") + struct.pack(order + "HI", 42, 8 + len(body))
    return start + body + struct.pack(order + "H", len(tags)) + entries + bytes(4)


class Tiff(PictureTest):
    def test_each_kind_of_pixel(self):
        for mode in ["RGB", "RGBA", "L", "LA", "P", "1"]:
            self.expect(encoded("TIFF", mode, compression="tiff_lzw"))
        self.expect_refusal(encoded("TIFF")[:999])

    def test_each_layout(self):
        for tiled in [False, True]:
            for planar in [False, True]:
                self.expect(tiff("<", NOISE, tiled, planar), NOISE)
                self.expect(tiff(">", NOISE.astype(np.uint16) * 257, tiled, planar), NOISE)


if __name__ == "__main__":
    unittest.main()

"""Writes small glTF files, for the tests and their samples."""

import base64
import io
import json
import math
import struct

import numpy as np
from PIL import Image

TYPES = {"int8": 5120, "uint8": 5121, "int16": 5122, "uint16": 5123, "uint32": 5125,
         "float32": 5126}
SHAPES = {1: "SCALAR", 2: "VEC2", 3: "VEC3", 4: "VEC4", 16: "MAT4"}

# Two units wide around the origin, facing +Z, with UV 0,0 at its top left.
CORNERS = [(-1, -1, 0), (1, -1, 0), (1, 1, 0), (-1, 1, 0)]
UVS = [(0, 1), (1, 1), (1, 0), (0, 0)]
FACES = [0, 1, 2, 0, 2, 3]


def turn(degrees, axis=(0, 0, 1)):
    """A rotation as a quaternion."""
    half = math.radians(degrees) / 2
    return [part * math.sin(half) for part in axis] + [math.cos(half)]


def shift(x, y, z):
    """A translation as a matrix, column by column."""
    return [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, y, z, 1]


def data_uri(content, kind="application/octet-stream"):
    return f"data:{kind};base64,{base64.b64encode(content).decode()}"


def picture_file(rows, form="PNG", **settings):
    """The bytes of a picture file with those rows of RGB or RGBA texels."""
    out = io.BytesIO()
    Image.fromarray(np.array(rows, "uint8")).save(out, form, **settings)
    return out.getvalue()


class Model:
    """Most methods add an item and return its index. Nodes without a parent form the scene."""

    def __init__(self):
        self.json = {"asset": {"version": "2.0"}}
        self.binary = b""

    def add(self, kind, **item):
        self.json.setdefault(kind, []).append(item)
        return len(self.json[kind]) - 1

    def view(self, content, **more):
        index = self.add("bufferViews", buffer=0, byteOffset=len(self.binary),
                         byteLength=len(content), **more)
        self.binary += content + bytes(-len(content) % 4)
        return index

    def accessor(self, values, dtype="float32", **more):
        array = np.array(values, dtype).reshape(len(values), -1)
        if dtype == "float32" and array.shape[1] in (1, 3) and np.isfinite(array).all():
            more = {"min": array.min(0).tolist(), "max": array.max(0).tolist(), **more}
        return self.add("accessors", bufferView=self.view(array.tobytes()), count=len(array),
                        componentType=TYPES[dtype], type=SHAPES[array.shape[1]], **more)

    def sparse(self, indices, values):
        """The "sparse" of an accessor of floats."""
        return {"count": len(indices),
                "indices": {"bufferView": self.view(bytes(indices)), "componentType": 5121},
                "values": {"bufferView": self.view(np.array(values, "float32").tobytes())}}

    def primitive(self, indices=None, attributes=None, **more):
        """An attribute is given as an accessor's index, or as floats."""
        more["attributes"] = {name: given if isinstance(given, int) else self.accessor(given)
                              for name, given in attributes.items()}
        if indices is not None:
            more["indices"] = self.accessor(indices, "uint16")
        return more

    def mesh(self, *primitives, **more):
        return self.add("meshes", primitives=list(primitives), **more)

    def point(self, position=(0, 0, 0), attributes=None, **more):
        return self.mesh(self.primitive(None, {"POSITION": [position], **(attributes or {})},
                                        mode=0, **more))

    def square(self, material, **attributes):
        attributes = {"POSITION": CORNERS, "TEXCOORD_0": UVS, **attributes}
        return self.mesh(self.primitive(FACES, attributes,
                                        material=self.add("materials", **material)))

    def texture(self, rows, **sampler):
        source = self.add("images", bufferView=self.view(picture_file(rows)), mimeType="image/png")
        return self.add("textures", source=source, sampler=self.add("samplers", **sampler))

    def node(self, **item):
        return self.add("nodes", **item)

    def animate(self, *channels, **more):
        """A channel is a node, a path, times, values and an interpolation."""
        return self.add(
            "animations", **more,
            channels=[{"sampler": i, "target": {"node": node, "path": path}}
                      for i, (node, path, *_) in enumerate(channels)],
            samplers=[{"input": self.accessor(times), "output": self.accessor(values),
                       "interpolation": curve} for _, _, times, values, curve in channels])

    def text(self, **buffer):
        nodes = self.json.get("nodes", [])
        children = {child for node in nodes for child in node.get("children", [])}
        roots = [index for index in range(len(nodes)) if index not in children]
        whole = {"scenes": [{"nodes": roots}],
                 "buffers": [{"byteLength": len(self.binary), **buffer}], **self.json}
        return json.dumps(whole, separators=(",", ":"))

    def gltf(self):
        return self.text(uri=data_uri(self.binary)) + "\n"

    def glb(self):
        text = self.text().encode()
        text += b" " * (-len(text) % 4)
        chunks = (struct.pack("<I4s", len(text), b"JSON") + text +
                  struct.pack("<I4s", len(self.binary), b"BIN") + self.binary)
        return struct.pack("<4sII", b"glTF", 2, 12 + len(chunks)) + chunks

"""Writes the glTF samples, or with a file's name a skinned tube of 100,000 triangles to time.

    python3 tests/gltf/make_samples.py [TUBE.glb]

The other files of packed/ are packed/tube.glb, packed by gltfpack 1.3 and glTF-Transform 4:

    gltfpack -i tube.glb -o meshopt.glb -cc
    gltfpack -i tube.glb -o meshopt-khr.glb -cz -ce khr -vpf
    gltf-transform draco tube.glb draco.glb
"""

import sys
from pathlib import Path

import numpy as np

from model import CORNERS, FACES, UVS, Model, shift, turn

TESTS = Path(__file__).resolve().parents[1]


def tube(rings, sides, joints):
    """A ribbed tube, four units tall, that a chain of joints bends for two seconds."""
    model = Model()
    up, around = (grid.ravel() for grid in np.mgrid[0:1:(rings + 1) * 1j, 0:1:(sides + 1) * 1j])
    x, z = np.sin(2 * np.pi * around), np.cos(2 * np.pi * around)
    radius = 0.4 + 0.08 * np.cos(6 * np.pi * up)
    first = (np.arange(rings)[:, None] * (sides + 1) + np.arange(sides)).ravel()
    faces = first[:, None] + [0, 1, sides + 2, 0, sides + 2, sides + 1]
    nearest = np.clip((up * joints).astype(int) - 2, 0, joints - 4)[:, None] + np.arange(4)
    weights = np.exp(-(nearest + 0.5 - up[:, None] * joints) ** 2)
    material = model.add("materials", doubleSided=True,
                         pbrMetallicRoughness={"metallicFactor": 0, "roughnessFactor": 0.4})
    mesh = model.mesh(model.primitive(faces.ravel(), {
        "POSITION": np.stack([radius * x, 4 * up, radius * z], 1),
        "NORMAL": np.stack([x, 0 * x, z], 1),
        "COLOR_0": np.stack([up, 0.3 + 0.2 * x, 1 - up], 1),
        "JOINTS_0": model.accessor(nearest, "uint8"),
        "WEIGHTS_0": weights / weights.sum(1, keepdims=True)}, material=material))
    for i in range(joints):
        model.node(translation=[0, 4 / joints if i else 0, 0],
                   **({"children": [i + 1]} if i + 1 < joints else {}))
    binds = model.accessor([shift(0, -4 * i / joints, 0) for i in range(joints)])
    model.node(mesh=mesh,
               skin=model.add("skins", joints=list(range(joints)), inverseBindMatrices=binds))
    keys = [turn(-60 / joints), turn(120 / joints), turn(-60 / joints)]
    model.animate(*[(i, "rotation", [0, 1, 2], keys, "LINEAR") for i in range(joints)], name="sway")
    return model


def rig():
    """A flag with a skin and morph targets, under all three kinds of curve."""
    model = Model()
    bulge = model.add("accessors", componentType=5126, count=4, type="VEC3", min=[0, 0, 0],
                      max=[1, 1, 0], sparse=model.sparse([1, 2], [(1, 0, 0), (1, 1, 0)]))
    mesh = model.mesh(model.primitive(FACES, {
        "POSITION": CORNERS, "NORMAL": [(0, 0, 1)] * 4,
        "JOINTS_0": model.accessor([(0, 1, 0, 0)] * 4, "uint8"),
        "WEIGHTS_0": [(1, 0, 0, 0)] * 2 + [(0.25, 0.75, 0, 0)] * 2},
        targets=[{"POSITION": bulge, "NORMAL": bulge}]), weights=[0.5])
    hip = model.node(children=[1], scale=[1, 1, 1])
    knee = model.node(translation=[0, 1, 0])
    binds = model.accessor([shift(0, 0, 0), shift(0, -1, 0)])
    flag = model.node(name="flag", mesh=mesh,
                      skin=model.add("skins", joints=[hip, knee], inverseBindMatrices=binds))
    model.animate((knee, "rotation", [0, 1], [turn(0), turn(60)], "LINEAR"),
                  (flag, "weights", [0, 1], [0, 0, 1, 0, 1, 0], "CUBICSPLINE"), name="wave")
    model.animate((hip, "translation", [0, 1], [(0, 0, 0), (0, 1, 0)], "STEP"))
    return model


def still_life():
    """Materials, samplers, instances, a strip of lines, a camera and a light."""
    model = Model()
    model.json["extensionsUsed"] = [
        "EXT_mesh_gpu_instancing", "KHR_lights_punctual", "KHR_materials_emissive_strength",
        "KHR_materials_pbrSpecularGlossiness", "KHR_materials_transmission",
        "KHR_texture_transform"]
    tiles = {"index": model.texture([[(230, 60, 40, 255), (240, 200, 60, 255)],
                                     [(40, 90, 220, 255), (0, 0, 0, 0)]],
                                    magFilter=9728, wrapS=33648, wrapT=10497)}
    turned = {**tiles, "texCoord": 1, "extensions": {
        "KHR_texture_transform": {"rotation": 0.5, "scale": [3, 2], "offset": [0.25, 0]}}}
    cloth = model.square(
        {"alphaMode": "MASK", "alphaCutoff": 0.4, "doubleSided": True, "occlusionTexture": tiles,
         "pbrMetallicRoughness": {"baseColorTexture": turned, "metallicFactor": 0}},
        TEXCOORD_1=UVS, NORMAL=[(0, 0, 1)] * 4, TANGENT=[(1, 0, 0, 1)] * 4)
    glass = model.square({"emissiveFactor": [0, 0.1, 0], "extensions": {
        "KHR_materials_emissive_strength": {"emissiveStrength": 2},
        "KHR_materials_transmission": {"transmissionFactor": 0.5},
        "KHR_materials_pbrSpecularGlossiness": {"specularFactor": [0.1, 0.1, 0.1]}}})
    colors = model.accessor([(255, 0, 0, 255)] * 4, "uint8", normalized=True)
    outline = model.mesh(model.primitive(None, {"POSITION": CORNERS, "COLOR_0": colors}, mode=2))
    model.node(mesh=cloth, children=[1])
    model.node(mesh=outline, matrix=shift(0, 0, 0.25))
    places = model.accessor([(-4, 0, 0), (4, 0, 0)])
    model.node(mesh=glass, scale=[-0.4, 0.4, 0.4],
               extensions={"EXT_mesh_gpu_instancing": {"attributes": {"TRANSLATION": places}}})
    model.json["extensions"] = {"KHR_lights_punctual": {"lights": [
        {"type": "spot", "intensity": 40, "range": 20, "spot": {"outerConeAngle": 0.5}}]}}
    lens = model.add("cameras", type="perspective", perspective={"yfov": 0.7, "znear": 0.1})
    model.node(name="eye", camera=lens, translation=[0, 0, 5],
               extensions={"KHR_lights_punctual": {"light": 0}})
    return model


if __name__ == "__main__":
    if len(sys.argv) > 1:
        Path(sys.argv[1]).write_bytes(tube(250, 200, 32).glb())
    else:
        (TESTS / "formats/samples/gltf/rig.gltf").write_text(rig().gltf())
        (TESTS / "formats/samples/gltf/still-life.glb").write_bytes(still_life().glb())
        (TESTS / "gltf/packed/tube.glb").write_bytes(tube(18, 14, 4).glb())

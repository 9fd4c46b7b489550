"""Colours, textures, samplers and lights of glTF files."""

import math
import unittest

from gltf_test import GltfTest
from model import UVS, Model, data_uri, picture_file

RED, GREEN, BLUE, WHITE = (255, 0, 0), (0, 255, 0), (0, 0, 255), (255, 255, 255)
TILES = [[RED, GREEN], [BLUE, WHITE]]
NEAREST, CLAMP, MIRROR, REPEAT = 9728, 33071, 33648, 10497
HALF = 188  # linear 0.5 in sRGB
UNLIGHTED = "--shading pbr --environment none"


def painted(model, base=None, attributes=None, **material):
    model.node(mesh=model.square({"pbrMetallicRoughness": base or {}, **material},
                                 **attributes or {}))
    return model


class Materials(GltfTest):
    def quarters(self, model):
        picture = self.front(model)
        return [[tuple(picture[y, x, :3]) for x in (4, 12)] for y in (4, 12)]

    def test_factors_and_vertex_colors_are_linear(self):
        model = painted(Model(), {"baseColorFactor": [0.5, 1, 0.5, 1]},
                        {"COLOR_0": [(1, 0.5, 0.5)] * 4})
        self.assert_color(self.front(model)[8, 8], (HALF, HALF, 137))

    def test_v_runs_down(self):
        model = Model()
        painted(model, {"baseColorTexture": {"index": model.texture(TILES, magFilter=NEAREST)}})
        self.assertEqual(self.quarters(model), TILES)

    def test_transform(self):
        for transform, expected in [
                ({"offset": [0.5, 0]}, [[GREEN, RED], [WHITE, BLUE]]),
                ({"offset": [0, 0.5], "scale": [1, 0.5]}, [[BLUE, WHITE], [BLUE, WHITE]]),
                ({"offset": [0, 1], "rotation": math.pi / 2}, [[BLUE, RED], [WHITE, GREEN]]),
                ({"offset": [0.75, 0.25], "scale": [0, 0]}, [[GREEN] * 2] * 2)]:
            model = Model()
            painted(model, {"baseColorTexture": {
                "index": model.texture(TILES, magFilter=NEAREST),
                "extensions": {"KHR_texture_transform": transform}}})
            self.assertEqual(self.quarters(model), expected, transform)

    def test_each_axis_wraps_its_own_way(self):
        beyond = [(u + 1, v + 1) for u, v in UVS]
        for across, down, expected in [(REPEAT, CLAMP, [[BLUE, WHITE], [BLUE, WHITE]]),
                                       (MIRROR, REPEAT, [[GREEN, RED], [WHITE, BLUE]]),
                                       (CLAMP, MIRROR, [[WHITE, WHITE], [GREEN, GREEN]])]:
            model = Model()
            texture = model.texture(TILES, magFilter=NEAREST, wrapS=across, wrapT=down)
            painted(model, {"baseColorTexture": {"index": texture}}, {"TEXCOORD_0": beyond})
            self.assertEqual(self.quarters(model), expected)

    def test_any_two_sets_of_uvs(self):
        model = Model()
        texture = model.texture(TILES, magFilter=NEAREST)
        painted(model, {"baseColorTexture": {"index": texture, "texCoord": 3}},
                {"TEXCOORD_3": [(0.25, 0.25)] * 4, "TEXCOORD_1": [(0.25, 0.75)] * 4},
                emissiveFactor=[1, 1, 1], emissiveTexture={"index": texture, "texCoord": 1})
        self.assert_color(self.front(model)[8, 8, :1], RED[:1])
        self.assert_color(self.front(model, UNLIGHTED)[8, 8], BLUE)

    def test_alpha_modes(self):
        for material, alpha in [({}, 255), ({"alphaMode": "BLEND"}, 102),
                                ({"alphaMode": "MASK"}, 0),
                                ({"alphaMode": "MASK", "alphaCutoff": 0.3}, 255),
                                ({"alphaMode": "MASK", "alphaCutoff": 0}, 255)]:
            model = Model()
            texture = {"index": model.texture([[(255, 255, 255, 204)]])}
            painted(model, {"baseColorFactor": [1, 1, 1, 0.5], "baseColorTexture": texture},
                    **material)
            self.assert_color(self.front(model)[8, 8, 3:], [alpha])

    def test_emission_and_unlit_need_no_light(self):
        strength = {"KHR_materials_emissive_strength": {"emissiveStrength": 4}}
        model = painted(Model(), emissiveFactor=[0.125, 0, 0.25], extensions=strength)
        self.assert_color(self.front(model, UNLIGHTED)[8, 8], (HALF, 0, 255))
        model = painted(Model(), {"baseColorFactor": [0, 0.5, 0, 1]},
                        extensions={"KHR_materials_unlit": {}})
        self.assert_color(self.front(model, UNLIGHTED)[8, 8], (0, HALF, 0))

    def test_occlusion_is_read_from_red(self):
        ambient = "--shading pbr --sun 0,0,-1 --ambient 0.5"
        pictures = []
        for texel in WHITE, RED, (0, 255, 255):
            model = Model()
            painted(model, {"metallicFactor": 0},
                    occlusionTexture={"index": model.texture([[texel]])})
            pictures.append(self.front(model, ambient)[8, 8])
        self.assert_same(pictures[0], pictures[1])
        self.assertLess(pictures[2][0], pictures[0][0] / 2)

    def test_specular_glossiness_wins_over_its_fallback(self):
        glossy = {"KHR_materials_pbrSpecularGlossiness": {"diffuseFactor": [0, 0, 1, 1]}}
        model = painted(Model(), {"baseColorFactor": [1, 0, 0, 1]}, extensions=glossy)
        self.assert_color(self.front(model)[8, 8], BLUE)

    def test_a_map_says_where_the_glass_is(self):
        model = Model()
        mask = {"index": model.texture([[RED, GREEN]], magFilter=NEAREST)}
        painted(model, {"metallicFactor": 0, "roughnessFactor": 0}, extensions={
            "KHR_materials_transmission": {"transmissionFactor": 1, "transmissionTexture": mask}})
        alphas = self.front(model, "--shading pbr")[8, :, 3]
        self.assertLess(alphas[4], 64)
        self.assertEqual(alphas[12], 255)

    def test_lights_in_lux_and_candela(self):
        for light in ({"type": "directional", "intensity": math.pi / 2},
                      {"type": "point", "intensity": 50 * math.pi},
                      {"type": "spot", "intensity": 50 * math.pi, "spot": {"innerConeAngle": 0.2}}):
            model = painted(Model(), {"metallicFactor": 0})
            model.json["extensions"] = {
                "KHR_lights_punctual": {"lights": [{**light, "color": [1, 0, 1]}]}}
            model.node(translation=[0, 0, 10], extensions={"KHR_lights_punctual": {"light": 0}})
            self.assert_color(self.front(model, UNLIGHTED)[8, 8], (HALF, 0, HALF), within=4)

    def test_pictures_from_files_and_uris(self):
        self.write("a tile.png", picture_file([[GREEN]]))
        for uri in "a%20tile.png", data_uri(picture_file([[GREEN]]), "image/png"):
            model = Model()
            texture = model.add("textures", source=model.add("images", uri=uri))
            painted(model, {"baseColorTexture": {"index": texture}})
            self.assert_color(self.front(model)[8, 8], GREEN)

    def test_a_picture_that_cannot_be_had_is_one_warning_and_no_glow(self):
        for texture, uri, words in [
                ({"source": 0}, "https://example.invalid/a.png", "nothing is fetched"),
                ({"source": 0}, data_uri(b"no picture"), "images[0]"),
                ({"extensions": {"KHR_texture_basisu": {"source": 0}}}, "a.ktx2", "KTX2")]:
            model = Model()
            model.json["extensionsRequired"] = list(texture.get("extensions", []))
            model.add("images", uri=uri)
            painted(model, emissiveFactor=[1, 1, 1],
                    emissiveTexture={"index": model.add("textures", **texture)})
            self.assert_color(self.front(model, UNLIGHTED)[8, 8], (0, 0, 0, 255))
            warnings = self.json("info model.glb")["warnings"]
            self.assertEqual([words in warning for warning in warnings], [True], warnings)
            self.refused("info model.glb --strict", naming=words)

    def test_the_default_look_is_the_studio(self):
        self.save(painted(Model()))
        self.assert_same(self.render("model.glb --size 16x16"),
                         self.render("model.glb --size 16x16 --look studio"))


class WebP(GltfTest):
    def test_without_a_fallback(self):
        model = Model()
        image = model.add("images", uri=data_uri(picture_file([[BLUE]], "WEBP", lossless=True)))
        texture = model.add("textures", extensions={"EXT_texture_webp": {"source": image}})
        painted(model, {"baseColorTexture": {"index": texture}})
        self.assert_color(self.front(model)[8, 8], BLUE)


if __name__ == "__main__":
    unittest.main()

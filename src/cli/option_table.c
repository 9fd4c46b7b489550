// The rows of the option table. A choice lists its words in the order of the library's enum.
#include "cli/option_table.h"

#include "cli/option_values.h"

#include <rastrum/image.h>

const group_row group_table[GROUP_COUNT] = {
    [GROUP_SCENE] = {"Scene", IN_VIEW | IN_RENDER | IN_BENCH | IN_INFO | IN_TRACE | IN_SUITE, true},
    [GROUP_PICTURE] = {"Picture", IN_DRAWING, true},
    [GROUP_CAMERA] = {"Camera", IN_DRAWING | IN_TRACE, true},
    [GROUP_PROJECTION] = {"Projection", IN_DRAWING | IN_TRACE, true},
    [GROUP_MOTION] = {"Motion", IN_DRAWING | IN_TRACE, true},
    [GROUP_SURFACES] = {"Surfaces", IN_DRAWING, true},
    [GROUP_LIGHTS] = {"Lights", IN_DRAWING, true},
    [GROUP_OUTPUT] = {"Output", IN_RENDER, false},
    [GROUP_VIEW] = {"Window", IN_VIEW, false},
    [GROUP_BENCH] = {"Benchmark", IN_BENCH, false},
    [GROUP_COMPARE] = {"Comparison", IN_CHECK | IN_DIFF | IN_SUITE, false},
    [GROUP_CHECK] = {"Suite", IN_CHECK, false},
    [GROUP_INFO] = {"Listing", IN_INFO, false},
    [GROUP_TRACE] = {"Tracing", IN_TRACE, false},
    [GROUP_SPEED] = {"Speed", IN_VIEW | IN_RENDER | IN_BENCH | IN_CHECK | IN_SUITE, false},
    [GROUP_GENERAL] = {"General", IN_COMMANDS, false},
};

// clang-format off
const option_row option_table[OPTION_COUNT] = {
    // Scene
    [OPT_SCENE] = {"scene", GROUP_SCENE, VALUE_FILE, "FILE",
        "an OBJ or INI scene file; the same as naming it", .repeats = true,
        .default_help = "the built-in scene"},
    [OPT_NORMALS] = {"normals", GROUP_SCENE, VALUE_CHOICE, "auto|flat|smooth",
        "normals for faces that have none", .preset = "auto"},
    [OPT_LINEAR_COLORS] = {"linear-colors", GROUP_SCENE, VALUE_FLAG, NULL,
        .help = "Kd, Ks and Ke are linear, as Blender writes them"},
    [OPT_STRICT] = {"strict", GROUP_SCENE, VALUE_FLAG, NULL,
        "a missing library, material or texture is an error", .neutral = true},
    [OPT_TIME] = {"time", GROUP_SCENE, VALUE_NUMBERS, "SECONDS",
        "the moment of an animated scene; a path's time is added", .preset = "0",
        .places = IN_DRAWING | IN_INFO | IN_TRACE},

    // Picture
    [OPT_SIZE] = {"size", GROUP_PICTURE, VALUE_SIZE, "WxH",
        "the frame's size in pixels", .preset = "1280x720", .min = 1, .max = RST_MAX_IMAGE_SIZE,
        .places = IN_DRAWING | IN_TRACE},
    [OPT_REGION] = {"region", GROUP_PICTURE, VALUE_INTEGERS, "X,Y,W,H",
        "only this part of the frame, from its top left corner", .max = RST_MAX_IMAGE_SIZE,
        .places = IN_RENDER | IN_BENCH | IN_TRACE | IN_SUITE},
    [OPT_VIEWPORT] = {"viewport", GROUP_PICTURE, VALUE_INTEGERS, "X,Y,W,H",
        "the part of the frame that the camera's picture fills", .default_help = "all of it",
        .min = -RST_MAX_IMAGE_SIZE, .max = RST_MAX_IMAGE_SIZE,
        .places = IN_RENDER | IN_BENCH | IN_TRACE | IN_SUITE},
    [OPT_AA] = {"aa", GROUP_PICTURE, VALUE_CHOICE, "1|4|8|16",
        "samples in each pixel", .preset = "4"},
    [OPT_BACKGROUND] = {"background", GROUP_PICTURE, VALUE_CUSTOM, "R,G,B|#rrggbb|sky|transparent",
        "what lies behind the scene; sRGB from 0 to 1", .preset = "sky", .parse = parse_background},

    // Camera
    [OPT_EYE] = {"eye", GROUP_CAMERA, VALUE_NUMBERS, "X,Y,Z",
        "where the camera stands", .default_help = "frames the scene"},
    [OPT_TARGET] = {"target", GROUP_CAMERA, VALUE_NUMBERS, "X,Y,Z",
        "what the camera looks at", .default_help = "the scene's centre"},
    [OPT_UP] = {"up", GROUP_CAMERA, VALUE_NUMBERS, "X,Y,Z",
        "the world's up", .preset = "0,1,0", .parse = check_direction},

    // Surfaces
    [OPT_SHADING] = {"shading", GROUP_SURFACES, VALUE_CHOICE,
        "phong|unlit|flat|gouraud|wireframe|edges|normals|uvs|parts|back-faces|overdraw|mip-level|"
        "depth|window-depth",
        "how surfaces are coloured", .preset = "phong"},
    [OPT_MAPS] = {"maps", GROUP_SURFACES, VALUE_CHOICE, "all|color|none",
        "which texture maps apply; color is map_Kd and map_d", .preset = "all"},
    [OPT_FILTER] = {"filter", GROUP_SURFACES, VALUE_CHOICE,
        "trilinear|nearest|bilinear|anisotropic",
        "the texture filter", .preset = "trilinear"},
    [OPT_CULL] = {"cull", GROUP_SURFACES, VALUE_CHOICE, "none|back|front",
        "faces to leave out; the front is counter-clockwise", .preset = "none"},
    [OPT_LINE_WIDTH] = {"line-width", GROUP_SURFACES, VALUE_NUMBERS, "PIXELS",
        "the width of lines and edges", .preset = "1", .min = 0.01, .max = 256},
    [OPT_POINT_SIZE] = {"point-size", GROUP_SURFACES, VALUE_NUMBERS, "PIXELS",
        "the size of points", .preset = "2", .min = 0.01, .max = 256},

    // Lights
    [OPT_SUN] = {"sun", GROUP_LIGHTS, VALUE_NUMBERS, "X,Y,Z",
        "one white light from there, in place of the default lights", .parse = check_direction,
        .excludes = "default-sun"},
    [OPT_DEFAULT_SUN] = {"default-sun", GROUP_LIGHTS, VALUE_NUMBERS, "X,Y,Z",
        "keeps the default lights, but their sun shines from there", .parse = check_direction},
    [OPT_LIGHT] = {"light", GROUP_LIGHTS, VALUE_CUSTOM, "X,Y,Z[:KEY=VALUE...]",
        "a distant light from there; keys: color, intensity", .repeats = true,
        .parse = parse_directional_light, .excludes = "default-sun"},
    [OPT_POINT_LIGHT] = {"point-light", GROUP_LIGHTS, VALUE_CUSTOM, "X,Y,Z[:KEY=VALUE...]",
        "a lamp at that place; keys: color, intensity, range", .repeats = true,
        .parse = parse_point_light, .excludes = "default-sun"},
    [OPT_SPOT_LIGHT] = {"spot-light", GROUP_LIGHTS, VALUE_CUSTOM, "X,Y,Z[:KEY=VALUE...]",
        "a spot at that place; keys: target, angle, inner, color, intensity, range",
        .repeats = true, .parse = parse_spot_light, .excludes = "default-sun"},
    [OPT_AMBIENT] = {"ambient", GROUP_LIGHTS, VALUE_NUMBERS, "LEVEL",
        "white light from all around", .max = 1000, .default_help = "a pale sky over warm ground"},
    [OPT_SKY] = {"sky", GROUP_LIGHTS, VALUE_COLOR, "COLOR",
        .help = "the colour of the ambient light from above"},
    [OPT_GROUND] = {"ground", GROUP_LIGHTS, VALUE_COLOR, "COLOR",
        .help = "the colour of the ambient light from below"},
    [OPT_SHADOWS] = {"shadows", GROUP_LIGHTS, VALUE_FLAG, NULL,
        "shadows from the sun", .default_help = "on, unless --sun is given"},
    [OPT_SHADOW_SIZE] = {"shadow-size", GROUP_LIGHTS, VALUE_INTEGERS, "TEXELS",
        "the side of the shadow map", .preset = "4096", .min = 64, .max = 16384},

    // Output
    [OPT_OUTPUT] = {"output", GROUP_OUTPUT, VALUE_FILE, "FILE",
        "the picture to write; %04d is the frame number, - is standard output", .letter = 'o',
        .places = IN_RENDER | IN_BENCH | IN_DIFF},
    [OPT_FORMAT] = {"format", GROUP_OUTPUT, VALUE_CHOICE, "png|ppm|raw",
        "the picture's format; raw is RGBA bytes", .default_help = "by the file's ending"},
    [OPT_SMALL] = {"small", GROUP_OUTPUT, VALUE_FLAG, NULL,
        .help = "smaller PNG files, written more slowly"},
    [OPT_DEPTH] = {"depth", GROUP_OUTPUT, VALUE_FILE, "FILE.pfm",
        .help = "also writes each pixel's eye-space distance"},
    [OPT_NORMALS_FILE] = {"normals-file", GROUP_OUTPUT, VALUE_FILE, "FILE.pfm",
        .help = "also writes each pixel's world-space normal"},
    [OPT_PARTS_FILE] = {"parts-file", GROUP_OUTPUT, VALUE_FILE, "FILE.pfm",
        .help = "also writes each pixel's part id"},
    [OPT_PICK] = {"pick", GROUP_OUTPUT, VALUE_INTEGERS, "X,Y",
        "prints what lies under that pixel", .max = RST_MAX_IMAGE_SIZE, .repeats = true},
    [OPT_SKIP_EXISTING] = {"skip-existing", GROUP_OUTPUT, VALUE_FLAG, NULL,
        .help = "leaves out frames that are already written"},
    [OPT_SHARD] = {"shard", GROUP_OUTPUT, VALUE_CUSTOM, "K/N",
        "does only the Kth of N shares of the work, from 1", .preset = "1/1",
        .parse = parse_shard, .places = IN_RENDER | IN_CHECK},
    [OPT_JSON] = {"json", GROUP_OUTPUT, VALUE_FLAG, NULL,
        "prints the result as one JSON object", .places = IN_COMMANDS & ~IN_VIEW},

    // view

    // bench

    // check and diff

    // info

    // trace

    // Speed
    [OPT_THREADS] = {"threads", GROUP_SPEED, VALUE_INTEGERS, "N",
        "how many threads work", .min = 1, .max = 1024, .default_help = "all cores",
        .places = (IN_COMMANDS & ~IN_DIFF) | IN_SUITE},
    [OPT_ISA] = {"isa", GROUP_SPEED, VALUE_CHOICE, "best|portable|avx2|avx512|neon",
        "the instruction set", .preset = "best"},
    [OPT_CULLING] = {"culling", GROUP_SPEED, VALUE_FLAG, NULL,
        "skips what cannot be seen; without it, slower and the same pixels", .preset = "on"},

    // General
    [OPT_QUIET] = {"quiet", GROUP_GENERAL, VALUE_FLAG, NULL,
        "no progress, notes or warnings", .letter = 'q'},
    [OPT_HELP] = {"help", GROUP_GENERAL, VALUE_FLAG, NULL, "shows the help", .letter = 'h',
        .places = IN_COMMANDS | IN_HELP},
    [OPT_VERSION] = {"version", GROUP_GENERAL, VALUE_FLAG, NULL, .help = "shows the version"},
};
// clang-format on

#include "shaders.h"

#include "base/error.h"
#include "base/memory.h"
#include "batches.h"

#include <stdio.h>

static const char shared_source[] =
    "precision highp float;\n"
    "#define HAS(feature) ((FEATURES & (feature)) != 0)\n"
    "#define HAS_MAP(map) HAS(1 << (map))\n"
    "layout(std140) uniform frame { mat4 to_clip; vec4 eye, sun; };\n"
    "layout(std140) uniform surface {\n"
    "    vec4 diffuse, specular, emission, map_placement[MAP_COUNT];\n"
    "};\n";

// The linker drops each output that the fragment shader does not read.
static const char vertex_source[] =
    "layout(location = ATTRIBUTE_POSITION) in vec3 vertex_position;\n"
    "layout(location = ATTRIBUTE_NORMAL) in vec3 vertex_normal;\n"
    "layout(location = ATTRIBUTE_UV) in vec2 vertex_uv;\n"
    "layout(location = ATTRIBUTE_COLOR) in vec4 vertex_color;\n"
    "out vec3 position, normal;\n"
    "out vec2 uv;\n"
    "out vec4 color;\n"
    "invariant gl_Position;\n" // the depth pre-pass relies on it
    "void main() {\n"
    "    position = vertex_position;\n"
    "    normal = vertex_normal;\n"
    "    uv = vertex_uv;\n"
    "    color = vertex_color;\n"
    "    gl_Position = to_clip * vec4(vertex_position, 1.0);\n"
    "}\n";

static const char fragment_source[] =
    "uniform highp sampler2D maps[MAP_COUNT];\n"
    "in vec3 position, normal;\n"
    "in vec2 uv;\n"
    "in vec4 color;\n"
    "out vec4 pixel;\n"
    "#define MOVED(map) (uv * map_placement[map].xy + map_placement[map].zw)\n"
    "#define UV(map) (HAS(FEATURE_MOVED_MAPS) ? MOVED(map) : uv)\n"
    "#define TEXEL(map) (HAS_MAP(map) ? texture(maps[map], UV(map)) : vec4(1.0))\n"
    "\n"
    // Derivatives across the screen give the triangle's own dP/du and dP/dv, up to a factor.
    "vec3 bend(vec3 n) {\n"
    "    vec3 px = dFdx(position), py = dFdy(position);\n"
    "    vec2 tx = dFdx(uv), ty = dFdy(uv);\n"
    "    float turn = tx.x * ty.y - tx.y * ty.x;\n"
    "    vec3 along_u = (px * ty.y - py * tx.y) / turn, along_v = (py * tx.x - px * ty.x) / turn;\n"
    "    vec3 t = normalize(along_u - n * dot(n, along_u)), b = cross(n, t);\n"
    "    vec3 m = TEXEL(MAP_NORMAL).xyz * 2.0 - 1.0;\n"
    "    m.y = dot(b, along_v) < 0.0 ? -m.y : m.y;\n"
    "    return turn == 0.0 ? n : normalize((t * m.x + b * m.y) * emission.w + n * m.z);\n"
    "}\n"
    "\n"
    "vec3 light(vec3 base) {\n"
    "    vec3 n = normalize(normal);\n"
    "    if (HAS_MAP(MAP_NORMAL)) n = bend(n);\n"
    "    n = gl_FrontFacing ? n : -n;\n"
    "    float facing = dot(n, sun.xyz);\n"
    "    vec3 sum = base * (sun.w + max(facing, 0.0)) + emission.rgb * TEXEL(MAP_EMISSION).rgb;\n"
    "    if (!HAS(FEATURE_HIGHLIGHT)) return sum;\n"
    "    vec3 halfway = normalize(sun.xyz + normalize(eye.xyz - position * eye.w));\n"
    "    float exponent = max(specular.w * TEXEL(MAP_SHININESS).g, 1.0);\n"
    "    float highlight = facing > 0.0 ? pow(max(dot(n, halfway), 0.0), exponent) : 0.0;\n"
    "    return sum + specular.rgb * TEXEL(MAP_SPECULAR).rgb * highlight;\n"
    "}\n"
    "\n"
    "void main() {\n"
    "    vec4 base = TEXEL(MAP_DIFFUSE);\n"
    "    if (HAS_MAP(MAP_OPACITY))\n"
    "        base.a = TEXEL(MAP_OPACITY)[HAS(FEATURE_OPACITY_IN_GREEN) ? 1 : 3];\n"
    "#if HAS(FEATURE_CUT_OUT)\n"
    "    if (base.a < 0.5) discard;\n"
    "#endif\n"
    "    base *= HAS(FEATURE_COLORS) ? diffuse * color : diffuse;\n"
    "    pixel.rgb = HAS(FEATURE_LIT) ? light(base.rgb) : base.rgb;\n"
    "    pixel.a = HAS(FEATURE_BLEND) ? base.a : 1.0;\n"
    "}\n";

// The shaders share these constants with the C code.
#define CONSTANT(name) \
    { #name, name }
static const struct {
    const char *name;
    int value;
} constants[] = {
    CONSTANT(ATTRIBUTE_POSITION),
    CONSTANT(ATTRIBUTE_NORMAL),
    CONSTANT(ATTRIBUTE_UV),
    CONSTANT(ATTRIBUTE_COLOR),
    CONSTANT(MAP_DIFFUSE),
    CONSTANT(MAP_OPACITY),
    CONSTANT(MAP_SPECULAR),
    CONSTANT(MAP_SHININESS),
    CONSTANT(MAP_EMISSION),
    CONSTANT(MAP_NORMAL),
    CONSTANT(MAP_COUNT),
    CONSTANT(FEATURE_LIT),
    CONSTANT(FEATURE_HIGHLIGHT),
    CONSTANT(FEATURE_COLORS),
    CONSTANT(FEATURE_CUT_OUT),
    CONSTANT(FEATURE_BLEND),
    CONSTANT(FEATURE_OPACITY_IN_GREEN),
    CONSTANT(FEATURE_MOVED_MAPS),
};

static bool attach_shader(GLuint program, GLenum stage, unsigned features, rst_error *error) {
    char text[64 * (COUNT_OF(constants) + 1)];
    int length = snprintf(text, sizeof text, "#version 300 es\n#define FEATURES %u\n", features);
    for (size_t i = 0; i < COUNT_OF(constants); i++)
        length += snprintf(text + length, sizeof text - (size_t)length, "#define %s %d\n",
                           constants[i].name, constants[i].value);
    const char *sources[] = {text, shared_source,
                             stage == GL_VERTEX_SHADER ? vertex_source : fragment_source};

    GLuint shader = glCreateShader(stage);
    glShaderSource(shader, COUNT_OF(sources), sources, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
    GLint compiled;
    glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
    glGetShaderInfoLog(shader, sizeof text, NULL, text);
    return compiled || rst_fail(error, RST_ERROR_UNSUPPORTED, "a shader is refused: %s", text);
}

GLuint compile_program(unsigned features, rst_error *error) {
    GLuint program = glCreateProgram();
    if (!attach_shader(program, GL_VERTEX_SHADER, features, error) ||
        !attach_shader(program, GL_FRAGMENT_SHADER, features, error))
        return 0;
    glLinkProgram(program);
    GLint linked;
    glGetProgramiv(program, GL_LINK_STATUS, &linked);
    if (!linked) {
        rst_error_set(error, RST_ERROR_UNSUPPORTED, "the shaders do not link");
        return 0;
    }

    glUniformBlockBinding(program, glGetUniformBlockIndex(program, "frame"), BINDING_FRAME);
    glUniformBlockBinding(program, glGetUniformBlockIndex(program, "surface"), BINDING_SURFACE);
    GLint units[MAP_COUNT];
    for (int map = 0; map < MAP_COUNT; map++)
        units[map] = map;
    glUseProgram(program);
    glUniform1iv(glGetUniformLocation(program, "maps"), MAP_COUNT, units);
    return program;
}

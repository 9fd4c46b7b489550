// Most formats announce themselves in their first bytes.
#include "formats/file_kind.h"

#include "base/ascii.h"
#include "base/memory.h"

#include <string.h>

enum { STL_HEADER = 84, STL_TRIANGLE = 50 };

const char rst_any_binary_file[] = "a binary file";

typedef struct signature {
    size_t offset, size;
    const char *bytes, *kind;
} signature;

#define AT(offset, bytes, kind) \
    { offset, sizeof(bytes) - 1, bytes, kind }

static const signature SIGNATURES[] = {
    AT(0, "PK\3\4", "a ZIP archive (unpack it first)"),
    AT(0, "\x1f\x8b", "a gzip archive (unpack it first)"),
    AT(0, "Rar!\x1a", "a RAR archive (unpack it first)"),
    AT(0, "7z\xbc\xaf", "a 7-Zip archive (unpack it first)"),
    AT(0,
       "\xfd"
       "7zXZ",
       "an xz archive (unpack it first)"),
    AT(0, "\x28\xb5\x2f\xfd", "a Zstandard archive (unpack it first)"),
    AT(4, "1AY&SY", "a bzip2 archive (unpack it first)"),
    AT(257, "ustar\0", "a tar archive (unpack it first)"),
    AT(257, "ustar  \0", "a tar archive (unpack it first)"),
    AT(0, "glTF", "a binary glTF model"),
    AT(0, "Kaydara FBX", "a binary FBX model"),
    AT(0, "BLENDER", "a Blender file"),
    AT(0, "PXR-USDC", "a binary USD scene"),
    AT(0,
       "\x7f"
       "ELF",
       "a compiler's binary object file or a program"),
    AT(0, "\xcf\xfa\xed\xfe", "a compiler's binary object file or a program"),
    AT(0, "\x64\x86", "a compiler's binary object file"),
    AT(0, "\x4c\x01", "a compiler's binary object file"),
    AT(0, "\0\5\x16\7", "a binary file of macOS metadata"),
    AT(0, "%PDF-", "a PDF document"),
    AT(0, "\x89PNG", "a PNG picture"),
    AT(0, "\xff\xd8\xff", "a JPEG picture"),
    AT(0, "GIF8", "a GIF picture"),
    AT(0, "8BPS", "a Photoshop picture"),
    AT(0, "II*\0", "a TIFF picture"),
    AT(0, "MM\0*", "a TIFF picture"),
    AT(0, "DDS |", "a DDS picture"),
    AT(0, "\xabKTX", "a KTX picture"),
    AT(0, "v/1\1", "an OpenEXR picture"),
    AT(0, "#?RADIANCE", "a Radiance HDR picture"),
    AT(8, "WEBPVP8", "a WebP picture"),
    AT(4, "ftypavif", "an AVIF picture"),
    AT(4, "ftypheic", "a HEIC picture"),
};

// How text begins, after any blank lines and in any letter case. The first match counts.
static const char *const OPENINGS[][2] = {
    {"version https://git-lfs", "a Git LFS pointer (run `git lfs pull`)"},
    {"/annex/objects/", "a git-annex pointer (run `git annex get`)"},
    {"<!doctype html", "an HTML page"},
    {"<html", "an HTML page"},
    {"<head", "an HTML page"},
    {"<?xml", "an XML document"},
    {"<", "an HTML or XML document"},
    {"{\\rtf", "an RTF document (save it as plain text)"},
    {"{", "a JSON document, such as a glTF model"},
    {"ply\n", "a PLY model"},
    {"ply\r", "a PLY model"},
    {"solid", "an STL model"},
    {"OFF\n", "an OFF model"},
    {"OFF\r", "an OFF model"},
    {"; FBX", "an FBX model"},
    {"#usda", "a USD scene"},
    {"#VRML", "a VRML scene"},
    {"ISO-10303", "a STEP model"},
};

static bool is_binary_stl(const uint8_t *start, size_t file_size) {
    if (file_size <= STL_HEADER)
        return false;
    uint64_t triangles = 0;
    for (int i = 1; i <= 4; i++)
        triangles = triangles << 8 | start[STL_HEADER - i];
    return STL_HEADER + STL_TRIANGLE * triangles == file_size;
}

bool rst_read_file_start(const input_file *file, file_start *start, rst_error *error) {
    *start = (file_start){.size = file->size < FILE_START_SIZE ? file->size : FILE_START_SIZE,
                          .file_size = file->size};
    return rst_input_read(file, 0, start->bytes, start->size, error);
}

const char *rst_first_text(const file_start *start) {
    const char *text = (const char *)start->bytes;
    return text + strspn(text, "\xef\xbb\xbf \t\r\n");
}

// A few stray control bytes do not make text binary, nor does padding with zeros.
bool rst_is_binary(const file_start *start) {
    size_t controls = 0, zeros = 0;
    for (const uint8_t *byte = start->bytes; byte < start->bytes + start->size; byte++) {
        zeros += *byte == 0;
        controls += *byte && *byte < ' ' && !strchr("\t\n\v\f\r\x1a", *byte);
    }
    return (start->size && zeros == start->size) || controls > 3 + start->size / 64;
}

const char *rst_file_kind(const input_file *file) {
    file_start start;
    if (!rst_read_file_start(file, &start, NULL))
        return NULL;
    for (const signature *known = SIGNATURES; known < SIGNATURES + COUNT_OF(SIGNATURES); known++)
        if (known->offset + known->size <= start.size &&
            memcmp(start.bytes + known->offset, known->bytes, known->size) == 0)
            return known->kind;
    if (is_binary_stl(start.bytes, file->size))
        return "a binary STL model";
    for (size_t i = 0; i < COUNT_OF(OPENINGS); i++)
        if (ascii_after(rst_first_text(&start), OPENINGS[i][0]))
            return OPENINGS[i][1];
    return rst_is_binary(&start) ? rst_any_binary_file : NULL;
}

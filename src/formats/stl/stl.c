// An STL file lists triangles, each with its own three corners. Corners in the same place are
// welded, so that faces have neighbours to be smoothed with. The file's normals say nothing that
// the corners do not, and are often wrong, so they are not read.
#include "formats/stl/stl.h"

#include "formats/arrays/weld.h"
#include "formats/byte_stream.h"
#include "formats/statement.h"
#include "formats/stl/stl_forms.h"

#include <stdlib.h>
#include <string.h>

static bool opens_as_text(const file_start *start) {
    const char *text = rst_first_text(start);
    return rst_after_word(text, "solid") || rst_after_word(text, "facet");
}

bool rst_is_stl(const file_start *start) {
    return rst_stl_count_fits(start) || opens_as_text(start);
}

// Many binary files begin with "solid" too, but their count or first triangle has a zero byte.
static bool is_binary(const file_start *start) {
    enum { TITLE_SIZE = 80, FIRST_TRIANGLE_END = 134 };
    const uint8_t *bytes = start->bytes;
    size_t end = start->size < FIRST_TRIANGLE_END ? start->size : FIRST_TRIANGLE_END;
    bool has_zero = end > TITLE_SIZE && memchr(bytes + TITLE_SIZE, 0, end - TITLE_SIZE);
    bool is_utf16 = memcmp(bytes, "\xff\xfe", 2) == 0 || memcmp(bytes, "\xfe\xff", 2) == 0;
    return rst_stl_count_fits(start) || (!is_utf16 && (has_zero || rst_is_binary(start)));
}

static bool read_corners(loader *load, input_file *file, raw_mesh *mesh) {
    file_start start;
    if (!rst_read_file_start(file, &start, &load->error) ||
        (!rst_is_stl(&start) && !rst_refuse_other_kind(load, file, "an STL file")))
        return false;
    if (is_binary(&start))
        return rst_read_binary_stl(load, file, &start, mesh);
    char *converted;
    bool read =
        rst_narrow_text(file, &converted, &load->error) && rst_read_text_stl(load, file, mesh);
    free(converted);
    return read;
}

static void weld_corners(loader *load, const char *path, raw_mesh *mesh) {
    welded corners;
    if (!rst_weld(load, mesh->positions, 3 * mesh->triangle_count, 3, &corners))
        return;
    free(mesh->positions);
    mesh->positions = corners.items;
    mesh->vertex_count = corners.count;
    mesh->triangles = corners.indices;
    rst_check_count(load, path, corners.count);
}

const rst_mesh *rst_read_stl(loader *load, const char *path) {
    input_file file;
    raw_mesh mesh = {0};
    bool read = rst_loader_open(load, path, &file, &load->error) &&
                rst_loader_add_source(load, path) && read_corners(load, &file, &mesh);
    rst_input_close(&file);
    if (read && mesh.triangle_count)
        weld_corners(load, path, &mesh);
    return rst_finish_raw_mesh(load, path, &mesh);
}

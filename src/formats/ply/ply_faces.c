// Polygons, strips of triangles and edges. How many triangles a piece makes is known only once it
// is read, so each piece keeps its own, and they are joined afterwards.
#include "formats/ply/ply_file.h"

#include "base/memory.h"
#include "formats/pieces.h"
#include "mesh/faces/triangulate.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

// What there is for each triangle.
typedef enum column { CORNERS, COLOR, UVS, TEXTURE, COLUMNS } column;

static const size_t COLUMN_SIZES[COLUMNS] = {3 * sizeof(uint32_t), sizeof(byte_color),
                                             6 * sizeof(float), sizeof(uint32_t)};

typedef struct face_piece {
    void *columns[COLUMNS];
    size_t count, capacity, first;
    size_t skipped; // faces of fewer than three corners
    ply_palette palette;
} face_piece;

typedef struct face_job {
    const ply_file *file;
    const ply_element *element;
    const raw_mesh *mesh;
    bool has[COLUMNS];
    double color_scale;
    face_piece *pieces;
    void *joined[COLUMNS];
} face_job;

// One thread's work on one piece.
typedef struct face_reader {
    const face_job *job;
    ply_cursor at;
    face_piece made;
    uint32_t *corners; // of the present row
    size_t corner_capacity;
    triangulator cutter;
} face_reader;

static inline bool to_vertex(ply_cursor *at, double index, size_t vertex_count, uint32_t *vertex) {
    if (index >= 0 && index < (double)vertex_count && (*vertex = (uint32_t)index) == index)
        return true;
    return rst_ply_fail(at, "uses vertex %.10g, but there are only %zu, counted from 0", index,
                        vertex_count);
}

static bool make_room(face_reader *reader, size_t added) {
    face_piece *made = &reader->made;
    if (made->count + added <= made->capacity)
        return true;
    size_t wanted = made->capacity + made->count + added;
    for (column which = 0; which < COLUMNS; which++) {
        void *grown = reader->job->has[which]
                          ? realloc(made->columns[which], wanted * COLUMN_SIZES[which])
                          : NULL;
        if (!grown && reader->job->has[which])
            return rst_ply_fail_memory(&reader->at);
        made->columns[which] = grown;
    }
    made->capacity = wanted;
    return true;
}

// `numbers` are three of the row's corners.
static inline void add_triangle(face_reader *reader, const uint32_t numbers[3]) {
    face_piece *made = &reader->made;
    const ply_cursor *at = &reader->at;
    size_t triangle = made->count++;
    uint32_t *corners = made->columns[CORNERS], *textures = made->columns[TEXTURE];
    byte_color *colors = made->columns[COLOR];
    float *uvs = made->columns[UVS];
    for (size_t k = 0; k < 3; k++)
        corners[3 * triangle + k] = reader->corners[numbers[k]];
    if (colors)
        colors[triangle] = rst_ply_color(at->values + PLY_COLOR, &made->palette);
    const ply_list *given = &at->lists[PLY_CORNER_UVS];
    for (size_t k = 0; uvs && k < 6; k++) {
        size_t place = (size_t)2 * numbers[k / 2] + k % 2;
        uvs[6 * triangle + k] = place < given->length ? (float)given->values[place] : 0;
    }
    if (textures) {
        double number = at->values[PLY_TEXTURE];
        bool exists = number >= 0 && number < (double)at->file->texture_count;
        textures[triangle] = exists ? (uint32_t)number : RST_NO_INDEX;
    }
}

static void add_polygon(face_reader *reader, uint32_t count) {
    static const uint32_t IN_ORDER[] = {0, 1, 2};
    polygon outline = {reader->job->mesh->positions, reader->corners, 1, count};
    const uint32_t *numbers = count == 3 ? IN_ORDER : rst_triangulate(&reader->cutter, &outline);
    if (!numbers)
        rst_ply_fail_memory(&reader->at);
    for (size_t i = 0; numbers && i + 2 < count; i++)
        add_triangle(reader, numbers + 3 * i);
}

// Every second triangle of a strip is turned over. An index of -1 starts a new strip, and one that
// is repeated only swings the strip around.
static void add_strips(face_reader *reader, uint32_t count) {
    const uint32_t *corners = reader->corners;
    for (uint32_t i = 0, length = 0; i < count; i++) {
        length = corners[i] == RST_NO_INDEX ? 0 : length + 1;
        if (length >= 3 && corners[i] != corners[i - 1] && corners[i] != corners[i - 2] &&
            corners[i - 1] != corners[i - 2])
            add_triangle(reader, (uint32_t[]){i - 1 - length % 2, i - 2 + length % 2, i});
    }
}

static void add_row(face_reader *reader) {
    ply_cursor *at = &reader->at;
    const ply_list *list = &at->lists[PLY_CORNERS];
    bool is_strips = at->element->kind == PLY_STRIPS;
    if (list->length < 3) {
        reader->made.skipped++;
        return;
    }
    if (list->length > RST_MAX_PRIMITIVES) {
        rst_ply_fail(at, "has over %d corners", RST_MAX_PRIMITIVES);
        return;
    }
    if (list->length > reader->corner_capacity &&
        !rst_reserve(&reader->corners, &reader->corner_capacity, list->length, sizeof(uint32_t))) {
        rst_ply_fail_memory(at);
        return;
    }
    for (size_t i = 0; i < list->length; i++) {
        reader->corners[i] = RST_NO_INDEX;
        if (!(is_strips && list->values[i] == -1) &&
            !to_vertex(at, list->values[i], reader->job->mesh->vertex_count, &reader->corners[i]))
            return;
    }
    if (make_room(reader, list->length - 2))
        (is_strips ? add_strips : add_polygon)(reader, (uint32_t)list->length);
}

static void free_columns(face_piece *piece) {
    for (column which = 0; which < COLUMNS; which++) {
        free(piece->columns[which]);
        piece->columns[which] = NULL;
    }
}

static bool read_piece(void *context, size_t piece, rst_error *error) {
    const face_job *job = context;
    face_reader reader = {.job = job,
                          .at = rst_ply_open_piece(job->file, job->element, piece, error),
                          .made.palette.scale = job->color_scale};
    free_columns(&job->pieces[piece]);
    face_piece *made = &reader.made;
    while (rst_ply_next_row(&reader.at) && make_room(&reader, reader.at.end_row - reader.at.row)) {
        add_row(&reader);
        if (made->capacity - made->count >= reader.at.end_row - reader.at.next_row)
            made->count += rst_ply_take_triangles(
                &reader.at, (uint32_t *)made->columns[CORNERS] + 3 * made->count,
                job->mesh->vertex_count);
    }
    job->pieces[piece] = reader.made;
    free(reader.corners);
    rst_triangulator_free(&reader.cutter);
    return rst_ply_close_piece(&reader.at);
}

// Returns their sums.
static face_piece read_all_pieces(face_job *job) {
    size_t count = job->element->piece_count;
    rst_run_pieces(job->file->load, count, read_piece, job, PLY_VERTICES_READ, PLY_FACES_READ);
    face_piece all = {0};
    for (face_piece *piece = job->pieces; piece < job->pieces + count; piece++) {
        piece->first = all.count;
        all.count += piece->count;
        all.skipped += piece->skipped;
        all.palette.brightest = fmax(all.palette.brightest, piece->palette.brightest);
    }
    return all;
}

static bool join_piece(void *context, size_t index, rst_error *error) {
    (void)error;
    const face_job *job = context;
    face_piece *piece = &job->pieces[index];
    for (column which = 0; which < COLUMNS; which++)
        if (job->has[which] && piece->count)
            memcpy((char *)job->joined[which] + piece->first * COLUMN_SIZES[which],
                   piece->columns[which], piece->count * COLUMN_SIZES[which]);
    free_columns(piece);
    return true;
}

static void join_pieces(face_job *job, size_t count) {
    loader *load = job->file->load;
    for (column which = 0; which < COLUMNS; which++)
        if (job->has[which] && !(job->joined[which] = rst_allocate(count, COLUMN_SIZES[which])))
            rst_loader_fail_memory(load);
    rst_run_pieces(load, job->element->piece_count, join_piece, job, 0, 0);
}

// Without `textures`, all triangles have the first.
static void assign_materials(loader *load, const uint32_t *textures,
                             const rst_material *const *materials, raw_mesh *mesh) {
    for (uint32_t i = 0; i < (textures ? mesh->triangle_count : 1) && loader_ok(load); i++) {
        uint32_t number = textures ? textures[i] : 0;
        if (i == 0 || number != textures[i - 1])
            rst_add_run(load, mesh,
                        (rst_run){.first = i,
                                  .material = number == RST_NO_INDEX ? NULL : materials[number]});
    }
}

bool rst_ply_read_faces(const ply_file *file, const ply_element *element,
                        const rst_material *const *materials, raw_mesh *mesh) {
    loader *load = file->load;
    const char *path = file->input->path;
    if (!ply_has(element, PLY_CORNERS, 1))
        return rst_loader_fail(load, RST_ERROR_FORMAT, "%s:%zu: the faces have no vertex_indices",
                               path, element->header_line);
    face_job job = {.file = file,
                    .element = element,
                    .mesh = mesh,
                    .has = {[CORNERS] = true,
                            [COLOR] = !materials && ply_has(element, PLY_COLOR, 3),
                            [UVS] = ply_has(element, PLY_CORNER_UVS, 1),
                            [TEXTURE] = materials && ply_has(element, PLY_TEXTURE, 1)},
                    .color_scale = rst_ply_usual_scale(element),
                    .pieces = rst_loader_allocate(load, element->piece_count * sizeof(face_piece))};
    if (!job.pieces)
        return false;
    face_piece all = read_all_pieces(&job);
    double right_scale = rst_ply_right_scale(element, all.palette.brightest);
    if (job.has[COLOR] && right_scale != job.color_scale) {
        job.color_scale = right_scale;
        read_all_pieces(&job);
    }
    if (all.skipped)
        rst_loader_warn(load, "%s: skipped faces with too few corners: %zu", path, all.skipped);
    if (all.count && loader_ok(load) && rst_check_count(load, path, all.count))
        join_pieces(&job, all.count);
    for (size_t i = 0; i < element->piece_count; i++)
        free_columns(&job.pieces[i]);
    mesh->triangle_count = all.count;
    mesh->triangles = job.joined[CORNERS];
    mesh->face_colors = job.joined[COLOR];
    mesh->corner_uvs = job.joined[UVS];
    if (materials && all.count)
        assign_materials(load, job.joined[TEXTURE], materials, mesh);
    free(job.joined[TEXTURE]);
    return loader_ok(load);
}

static bool read_edge_piece(void *context, size_t piece, rst_error *error) {
    const face_job *job = context;
    ply_cursor at = rst_ply_open_piece(job->file, job->element, piece, error);
    while (rst_ply_next_row(&at))
        for (size_t end = 0; end < 2; end++)
            to_vertex(&at, at.values[PLY_ENDS + end], job->mesh->vertex_count,
                      &job->mesh->lines[2 * at.row + end]);
    return rst_ply_close_piece(&at);
}

bool rst_ply_read_edges(const ply_file *file, const ply_element *element, raw_mesh *mesh) {
    if (!ply_has(element, PLY_ENDS, 2) ||
        !rst_check_count(file->load, file->input->path, element->row_count))
        return loader_ok(file->load);
    mesh->line_count = element->row_count;
    mesh->lines = rst_allocate(mesh->line_count, 2 * sizeof *mesh->lines);
    if (!mesh->lines)
        return rst_loader_fail_memory(file->load);
    face_job job = {.file = file, .element = element, .mesh = mesh};
    return rst_run_pieces(file->load, element->piece_count, read_edge_piece, &job, 0, 0);
}

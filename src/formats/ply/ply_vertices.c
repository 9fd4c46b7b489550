// Positions become floats relative to an origin among them, so that a survey's coordinates in the
// millions keep their millimetres.
#include "formats/ply/ply_file.h"

#include "base/memory.h"
#include "formats/pieces.h"

#include <math.h>
#include <stdlib.h>

enum { SAMPLED_PIECES = 3, SAMPLES_A_PIECE = 33, FAR_AWAY = 8 };

static const double HARMONIC_0 = 0.28209479177387814; // 1 / (2 sqrt(pi))

// What is known of a piece once it is read.
typedef struct findings {
    ply_palette palette;
    bool has_normals;
} findings;

typedef struct vertex_job {
    const ply_file *file;
    const ply_element *element;
    raw_mesh *mesh;
    double color_scale;
    findings *found;
} vertex_job;

// Keeps the samples sorted.
static void add_sample(double *samples, size_t *count, double value) {
    if (!(fabs(value) <= 1e30))
        return;
    size_t place = (*count)++;
    for (; place && samples[place - 1] > value; place--)
        samples[place] = samples[place - 1];
    samples[place] = value;
}

// The median, which a stray vertex does not move; or 0 for a model that is near it anyway.
static double middle_of(const double *samples, size_t count) {
    if (count == 0)
        return 0;
    double spread = samples[3 * count / 4] - samples[count / 4];
    return fabs(samples[count / 2]) > FAR_AWAY * spread ? samples[count / 2] : 0;
}

static bool choose_origin(const ply_file *file, const ply_element *element, rst_vec3 *origin) {
    if (file->encoding != PLY_TEXT && element->types[PLY_X] == PLY_FLOAT)
        return true;
    double samples[3][SAMPLED_PIECES * SAMPLES_A_PIECE];
    size_t counts[3] = {0};
    size_t stride = piece_count(element->piece_count, SAMPLED_PIECES);
    for (size_t piece = 0; piece < element->piece_count; piece += stride) {
        const ply_piece *rows = &element->pieces[piece];
        size_t gap = piece_count(rows->row_count, SAMPLES_A_PIECE);
        ply_cursor at = rst_ply_open_piece(file, element, piece, &file->load->error);
        while (rst_ply_next_row(&at))
            for (int axis = 0; axis < 3 && (at.row - rows->first_row) % gap == 0; axis++)
                add_sample(samples[axis], &counts[axis], at.values[PLY_X + axis]);
        if (!rst_ply_close_piece(&at))
            return false;
    }
    *origin = (rst_vec3){middle_of(samples[0], counts[0]), middle_of(samples[1], counts[1]),
                         middle_of(samples[2], counts[2])};
    return true;
}

static byte_color splat_color(const double *terms) {
    double rgb[3];
    for (int channel = 0; channel < 3; channel++)
        rgb[channel] = 0.5 + HARMONIC_0 * terms[channel];
    return rst_ply_color(rgb, &(ply_palette){.scale = UINT8_MAX});
}

static bool read_piece(void *context, size_t piece, rst_error *error) {
    const vertex_job *job = context;
    const raw_mesh mesh = *job->mesh;
    const double origin[3] = {mesh.origin.x, mesh.origin.y, mesh.origin.z};
    bool is_splat = !ply_has(job->element, PLY_COLOR, 3);
    findings found = {.palette.scale = job->color_scale};
    ply_cursor at = rst_ply_open_piece(job->file, job->element, piece, error);
    while (rst_ply_next_row(&at)) {
        for (size_t axis = 0; axis < 3; axis++)
            mesh.positions[3 * at.row + axis] = (float)(at.values[PLY_X + axis] - origin[axis]);
        for (size_t axis = 0; mesh.normals && axis < 3; axis++) {
            mesh.normals[3 * at.row + axis] = (float)at.values[PLY_NORMAL + axis];
            found.has_normals |= fabs(at.values[PLY_NORMAL + axis]) > 0;
        }
        for (size_t axis = 0; mesh.uvs && axis < 2; axis++)
            mesh.uvs[2 * at.row + axis] = (float)at.values[PLY_UV + axis];
        if (mesh.colors)
            mesh.colors[at.row] = is_splat ? splat_color(at.values + PLY_SPLAT_COLOR)
                                           : rst_ply_color(at.values + PLY_COLOR, &found.palette);
    }
    job->found[piece] = found;
    return rst_ply_close_piece(&at);
}

static findings read_all_pieces(vertex_job *job) {
    size_t count = job->element->piece_count;
    rst_run_pieces(job->file->load, count, read_piece, job, PLY_PIECES_FOUND, PLY_VERTICES_READ);
    findings all = {0};
    for (size_t i = 0; i < count; i++) {
        all.has_normals |= job->found[i].has_normals;
        all.palette.brightest = fmax(all.palette.brightest, job->found[i].palette.brightest);
    }
    return all;
}

static void *allocate_if(loader *load, bool wanted, size_t count, size_t size) {
    void *array = wanted ? rst_allocate(count, size) : NULL;
    if (wanted && !array)
        rst_loader_fail_memory(load);
    return array;
}

bool rst_ply_read_vertices(const ply_file *file, const ply_element *element, raw_mesh *mesh) {
    loader *load = file->load;
    size_t count = element->row_count;
    if (!ply_has(element, PLY_X, 2))
        return rst_loader_fail(load, RST_ERROR_FORMAT, "%s:%zu: the vertices have no x and y",
                               file->input->path, element->header_line);
    if (!rst_check_count(load, file->input->path, count) ||
        !choose_origin(file, element, &mesh->origin))
        return false;
    bool has_colors = ply_has(element, PLY_COLOR, 3) || ply_has(element, PLY_SPLAT_COLOR, 3);
    mesh->vertex_count = count;
    mesh->positions = allocate_if(load, true, count, 3 * sizeof(float));
    mesh->normals = allocate_if(load, ply_has(element, PLY_NORMAL, 3), count, 3 * sizeof(float));
    mesh->uvs = allocate_if(load, ply_has(element, PLY_UV, 2), count, 2 * sizeof(float));
    mesh->colors = allocate_if(load, has_colors, count, sizeof(byte_color));
    vertex_job job = {file, element, mesh, rst_ply_usual_scale(element),
                      rst_loader_allocate(load, element->piece_count * sizeof *job.found)};
    if (!loader_ok(load))
        return false;
    findings all = read_all_pieces(&job);
    double right_scale = rst_ply_right_scale(element, all.palette.brightest);
    if (right_scale != job.color_scale) {
        job.color_scale = right_scale;
        read_all_pieces(&job);
    }
    // Some programs write every column that they know, and fill with zeros those that they lack.
    if (!all.has_normals) {
        free(mesh->normals);
        mesh->normals = NULL;
    }
    if (ply_has(element, PLY_COLOR, 3) && all.palette.brightest == 0 && !load->params.literal) {
        free(mesh->colors);
        mesh->colors = NULL;
    }
    return loader_ok(load);
}

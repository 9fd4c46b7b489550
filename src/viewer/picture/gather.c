// As in a video codec, a block of four by four pixels moves as one, so that all reads are whole
// vectors. A Catmull-Rom filter moves it, since a bilinear one would blur it more in each frame.
// What has just come out from behind something has no past; so an old colour is first forced into
// the range of the new ones around it.
#include "viewer/picture/gather.h"

#include "base/vector.h"

#include <string.h>

enum { BLOCK = 4, TAPS = 4, WEIGHT_BITS = 6, WHOLE_WEIGHT = 1 << WEIGHT_BITS, STRIP_BLOCKS = 32 };

// A row of a block: as bytes, and as two of each pixel's channels with room to multiply.
typedef uint8_t bytes __attribute__((vector_size(16)));
typedef uint16_t pairs __attribute__((vector_size(16)));
typedef int16_t channels __attribute__((vector_size(16)));

typedef struct gather_job {
    const canvas *target;
    const gathering *from;
    rst_mat4 to_last;                        // from the draft's eye coordinates to the last clip
    channels filter[WHOLE_WEIGHT + 1][TAPS]; // for each place between two pixels
    int reach;                               // from one sample to the next, in whole pixels
} gather_job;

static double radical_inverse(unsigned number, unsigned base) {
    double sum = 0, digit = 1;
    for (; number > 0; number /= base) {
        digit /= base;
        sum += digit * (number % base);
    }
    return sum;
}

// Halton's sequence: any few places in a row are spread evenly. At the full size there are only
// edges to smooth, and no detail to find.
point gather_jitter(unsigned number, double scale) {
    double spread = scale < 1 ? 0.85 : 0.5;
    number = number % 24 + 1;
    return (point){spread * (radical_inverse(number, 2) - 0.5),
                   spread * (radical_inverse(number, 3) - 0.5)};
}

// ---- Vectors. Compilers turn each of these loops into one instruction.

static bytes load(const uint32_t *first) {
    bytes row;
    memcpy(&row, first, sizeof row);
    return row;
}

static channels half_of(bytes row, int half) {
    return (channels)(half ? (pairs)row >> 8 : (pairs)row & 0xff);
}

static void widen_range(bytes *low, bytes *high, bytes row) {
    for (int i = 0; i < 16; i++) {
        (*low)[i] = row[i] < (*low)[i] ? row[i] : (*low)[i];
        (*high)[i] = row[i] > (*high)[i] ? row[i] : (*high)[i];
    }
}

static channels clamped(channels value, channels low, channels high) {
    for (int i = 0; i < 8; i++) {
        int16_t raised = (int16_t)(value[i] > low[i] ? value[i] : low[i]);
        value[i] = (int16_t)(raised < high[i] ? raised : high[i]);
    }
    return value;
}

static channels filtered(const channels *weights, channels a, channels b, channels c, channels d) {
    return (a * weights[0] + b * weights[1] + c * weights[2] + d * weights[3] + WHOLE_WEIGHT / 2) >>
           WEIGHT_BITS;
}

// ---- One block

// The nearer of two samples decides, so that a silhouette moves with its object.
static double block_depth(const gather_job *job, int x, int y) {
    const canvas *draft = &job->from->draft, *target = job->target;
    float nearest = 1e20F;
    for (int inset = 1; inset < BLOCK; inset += 2) {
        int column = (int)((int64_t)(x + inset) * draft->width / target->width);
        int row = (int)((int64_t)(y + inset) * draft->height / target->height);
        float depth =
            job->from
                ->depth[(size_t)(row < draft->height ? row : draft->height - 1) * draft->width +
                        (column < draft->width ? column : draft->width - 1)];
        nearest = depth < nearest ? depth : nearest;
    }
    return nearest;
}

// Finds where the block's top left corner was in the last picture, if it was in it.
static bool find_origin(const gather_job *job, int x, int y, point *origin) {
    const rst_mat4 *lens = &job->from->now.projection, *to_last = &job->to_last;
    double width = job->target->width, height = job->target->height;
    double z = -block_depth(job, x, y), w = lens->m[3][2] * z + lens->m[3][3];
    point clip = {((2 * x + BLOCK) / width - 1) * w, (1 - (2 * y + BLOCK) / height) * w};
    rst_vec3 eye = vec3((clip.x - lens->m[0][2] * z - lens->m[0][3]) / lens->m[0][0],
                        (clip.y - lens->m[1][2] * z - lens->m[1][3]) / lens->m[1][1], z);
    rst_vec3 last = mat4_point(to_last, eye);
    double last_w = vec3_dot(mat4_row(to_last, 3), eye) + to_last->m[3][3];
    *origin = (point){((1 + last.x / last_w) * width - BLOCK) / 2,
                      ((1 - last.y / last_w) * height - BLOCK) / 2};
    return last_w > 0 && origin->x > -1 && origin->y > -1 && origin->x < width &&
           origin->y < height;
}

static void move_block(const gather_job *job, point origin, channels moved[BLOCK][2]) {
    const canvas *last = &job->from->last;
    int left = (int)(origin.x + 1) - 1, top = (int)(origin.y + 1) - 1;
    const channels *across = job->filter[(int)((origin.x - left) * WHOLE_WEIGHT + 0.5)];
    const channels *down = job->filter[(int)((origin.y - top) * WHOLE_WEIGHT + 0.5)];

    channels rows[BLOCK + TAPS - 1][2];
    for (int y = 0; y < BLOCK + TAPS - 1; y++) {
        const uint32_t *at = canvas_row(last, top + y - 1) + left;
        bytes a = load(at - 1), b = load(at), c = load(at + 1), d = load(at + 2);
        for (int half = 0; half < 2; half++)
            rows[y][half] = filtered(across, half_of(a, half), half_of(b, half), half_of(c, half),
                                     half_of(d, half));
    }
    for (int y = 0; y < BLOCK; y++)
        for (int half = 0; half < 2; half++)
            moved[y][half] = filtered(down, rows[y][half], rows[y + 1][half], rows[y + 2][half],
                                      rows[y + 3][half]);
}

// `trust` is the new colours' share, out of WHOLE_WEIGHT. Sharpening them first does not pay.
static void mix_row(const gather_job *job, int x, int y, const channels old[2], channels trust) {
    const uint32_t *at = canvas_row(&job->from->spare, y) + x;
    ptrdiff_t across = job->reach, down = across * (ptrdiff_t)job->from->spare.pitch;
    bytes fresh = load(at), low = fresh, high = fresh;
    for (ptrdiff_t sign = -1; sign <= 1; sign += 2) {
        widen_range(&low, &high, load(at + sign * across));
        widen_range(&low, &high, load(at + sign * down));
        widen_range(&low, &high, load(at + sign * (down + across)));
        widen_range(&low, &high, load(at + sign * (down - across)));
    }
    pairs mixed = {0};
    for (int half = 0; half < 2; half++) {
        channels kept = clamped(old[half], half_of(low, half), half_of(high, half));
        kept += ((half_of(fresh, half) - kept) * trust + WHOLE_WEIGHT / 2) >> WEIGHT_BITS;
        mixed |= (pairs)kept << (8 * half);
    }
    memcpy(canvas_row(job->target, y) + x, &mixed, sizeof mixed);
}

// ---- The picture

// One axis's factor of the trust. A sample says most about the pixel that it lies in, and counts
// for more where samples are few. The numbers gave the least error in flight through Sponza.
static int16_t nearness(int index, int target_size, int source_size, double jitter) {
    const double least = 0.2, falloff = 1.5;
    double scale = (double)source_size / target_size, most = 0.95 - 0.3 * scale;
    double position = source_position(index, target_size, source_size, jitter);
    double pixels = (position - floor(position + 0.5)) / scale;
    return (int16_t)(WHOLE_WEIGHT * fmax(most * (1 - falloff * pixels * pixels), least));
}

// A strip's rows are too short for the processor to see what comes next. Each block asks for one
// cache line further down, so that four of them cover their own columns.
__attribute__((always_inline)) static inline void prefetch_below(const gather_job *job, int x,
                                                                 int y) {
    y += 3 * BLOCK + x / BLOCK % BLOCK;
    if (y >= job->target->height)
        return;
    __builtin_prefetch(canvas_row(&job->from->spare, y) + x);
    __builtin_prefetch(canvas_row(&job->from->last, y) + x);
    __builtin_prefetch(canvas_row(job->target, y) + x);
}

static void gather_strip(void *context, size_t index, int thread) {
    (void)thread;
    const gather_job *job = context;
    const gathering *from = job->from;
    const canvas *target = job->target;
    int left = (int)index * STRIP_BLOCKS * BLOCK;
    int blocks = (int)fmin(ceil((target->width - left) / (double)BLOCK), STRIP_BLOCKS);

    channels column_trust[STRIP_BLOCKS] = {0};
    for (int lane = 0; lane < 2 * BLOCK * blocks; lane++)
        column_trust[lane / (2 * BLOCK)][lane % (2 * BLOCK)] =
            nearness(left + lane / 2, target->width, from->draft.width, from->jitter.x);

    for (int y = 0; y < target->height; y += BLOCK) {
        int16_t row_trust[BLOCK];
        for (int row = 0; row < BLOCK; row++)
            row_trust[row] = nearness(y + row, target->height, from->draft.height, from->jitter.y);
        point origins[STRIP_BLOCKS];
        bool was_seen[STRIP_BLOCKS];
        for (int block = 0; block < blocks; block++)
            was_seen[block] = find_origin(job, left + block * BLOCK, y, &origins[block]);
        for (int block = 0, x = left; block < blocks; block++, x += BLOCK) {
            prefetch_below(job, x, y);
            if (!was_seen[block]) {
                for (int row = y; row < y + BLOCK; row++)
                    memcpy(canvas_row(target, row) + x, canvas_row(&from->spare, row) + x,
                           sizeof(bytes));
                continue;
            }
            channels moved[BLOCK][2];
            move_block(job, origins[block], moved);
            for (int row = 0; row < BLOCK; row++)
                mix_row(job, x, y + row, moved[row],
                        column_trust[block] * row_trust[row] >> WEIGHT_BITS);
        }
    }
}

// Repeats the outermost pixels, so that no filter has to look for the border.
static void fill_margin(const canvas *padded) {
    for (int y = 0; y < padded->height; y++) {
        uint32_t *first = canvas_row(padded, y), *last = first + padded->width - 1;
        for (int x = 1; x <= GATHER_MARGIN; x++) {
            first[-x] = *first;
            last[x] = *last;
        }
    }
    size_t size = (padded->width + 2 * GATHER_MARGIN) * sizeof(uint32_t);
    for (int y = 1, bottom = padded->height - 1; y <= GATHER_MARGIN; y++) {
        memcpy(canvas_row(padded, -y) - GATHER_MARGIN, padded->pixels - GATHER_MARGIN, size);
        memcpy(canvas_row(padded, bottom + y) - GATHER_MARGIN,
               canvas_row(padded, bottom) - GATHER_MARGIN, size);
    }
}

static void make_filter(gather_job *job) {
    for (int place = 0; place <= WHOLE_WEIGHT; place++) {
        double t = (double)place / WHOLE_WEIGHT, u = 1 - t;
        int16_t before = (int16_t)lround(-0.5 * t * u * u * WHOLE_WEIGHT);
        int16_t after = (int16_t)lround(-0.5 * t * t * u * WHOLE_WEIGHT);
        // The rest follows from wanting the weights to add up, and to centre on `place`.
        int16_t second = (int16_t)(place + before - 2 * after);
        const int16_t weights[] = {before, (int16_t)(WHOLE_WEIGHT - before - second - after),
                                   second, after};
        for (int tap = 0; tap < TAPS; tap++)
            job->filter[place][tap] = (channels){0} + weights[tap];
    }
}

void gather(thread_pool *pool, const canvas *target, const gathering *from) {
    enlarge(pool, &from->spare, &from->draft, (enlarging){from->jitter, .steepness = 1.6});
    fill_margin(&from->spare);
    fill_margin(&from->last);

    gather_job job = {target, from,
                      .reach = (int)fmin(round((double)target->width / from->draft.width), BLOCK)};
    rst_mat4 to_world;
    if (!rst_mat4_invert(from->now.view, &to_world))
        to_world = rst_mat4_identity();
    job.to_last =
        rst_mat4_multiply(from->before.projection, rst_mat4_multiply(from->before.view, to_world));
    make_filter(&job);
    int strip = STRIP_BLOCKS * BLOCK;
    rst_pool_run(pool, (size_t)(target->width + strip - 1) / strip, gather_strip, &job);
}

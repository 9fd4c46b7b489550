// Simplifies a patch by moving places onto their neighbours, the cheapest move first. The faces on
// the edge between the two go. No attribute is ever made up.
//
// A wedge that shares one of those faces with a wedge of the neighbour becomes that wedge. Any
// other moves along with its own attributes, so nothing bleeds across a seam, whatever its shape.
#include "mesh/levels/quadrics.h"

#include <stdlib.h>

enum {
    MAX_FAN = 48, // a place with more faces stays, until its neighbours have thinned them out
    FEWEST_FACES = 8,
};

// The faces around a place, each seen from there.
typedef struct fan {
    int32_t center;
    int count;
    struct {
        int32_t corner, wedge;
        int32_t places[2], wedges[2]; // the next two corners
    } blades[MAX_FAN];
    bool has_seam;
} fan;

typedef struct move {
    float cost;
    int32_t from;
} move;

typedef struct collapser {
    patch *work;
    patch_quadrics quadrics;
    move *heap; // the cheapest first; a place is in it at most once
    int32_t heap_count;
    struct place_state {
        int32_t target;
        bool queued, stale; // the second: its neighbourhood has changed since
    } * states;
} collapser;

// Drops the faces that are gone from the place's list. False where too many are left.
static bool find_fan(patch *work, int32_t center, fan *found) {
    found->center = center;
    found->count = 0;
    found->has_seam = false;
    for (int32_t *link = &work->places[center].first_corner; *link != END_OF_LIST;) {
        face *at = &work->faces[*link / 3];
        int k = *link % 3, next = (k + 1) % 3, last = (k + 2) % 3;
        if (at->gone) {
            *link = at->next_corner[k];
            continue;
        }
        if (found->count == MAX_FAN)
            return false;
        found->blades[found->count].corner = *link;
        found->blades[found->count].wedge = at->wedges[k];
        found->blades[found->count].places[0] = at->places[next];
        found->blades[found->count].places[1] = at->places[last];
        found->blades[found->count].wedges[0] = at->wedges[next];
        found->blades[found->count++].wedges[1] = at->wedges[last];
        found->has_seam |= at->wedges[k] != found->blades[0].wedge;
        link = &at->next_corner[k];
    }
    return true;
}

static bool touches(const fan *around, int blade, int32_t other) {
    return around->blades[blade].places[0] == other || around->blades[blade].places[1] == other;
}

// The wedge at `target` that one of the fan's becomes, or itself.
static int32_t wedge_after(const fan *around, int32_t own, int32_t target) {
    int32_t found = own;
    for (int i = 0; i < around->count; i++) {
        if (around->blades[i].wedge != own || !touches(around, i, target))
            continue;
        int32_t other = around->blades[i].wedges[around->blades[i].places[1] == target];
        if (found != own && found != other) // a seam begins here
            return own;
        found = other;
    }
    return found;
}

static bool is_first_with_wedge(const fan *around, int blade) {
    for (int i = 0; i < blade; i++)
        if (around->blades[i].wedge == around->blades[blade].wedge)
            return false;
    return true;
}

static double attribute_cost(const collapser *self, const fan *around, int32_t target) {
    rst_vec3 to = self->work->places[target].at;
    rst_vec3 step = vec3_sub(to, self->work->places[around->center].at);
    double most = 0;
    for (int i = 0; i < (around->has_seam ? around->count : 1); i++) {
        int32_t own = around->blades[i].wedge;
        double cost =
            is_first_with_wedge(around, i)
                ? rst_cost_of_wedge(&self->quadrics, own, wedge_after(around, own, target), to,
                                    vec3_dot(step, step))
                : 0;
        most = cost > most ? cost : most;
    }
    return most;
}

// By nearly a right angle or more, or into a line.
static bool turns_a_face(const patch *work, const fan *around, int32_t target) {
    rst_vec3 from = work->places[around->center].at, to = work->places[target].at;
    for (int i = 0; i < around->count; i++) {
        if (touches(around, i, target))
            continue;
        rst_vec3 first = work->places[around->blades[i].places[0]].at;
        rst_vec3 base = vec3_sub(work->places[around->blades[i].places[1]].at, first);
        rst_vec3 before = vec3_cross(base, vec3_sub(from, first));
        rst_vec3 after = vec3_cross(base, vec3_sub(to, first));
        double along = vec3_dot(before, after), size = vec3_dot(before, before);
        if (size > 0 && along * fabs(along) <= 0.02 * size * vec3_dot(after, after))
            return true;
    }
    return false;
}

// Within a closed fan each neighbour comes next in one blade. At an open border one does not.
static bool is_new_neighbor(const fan *around, int blade, int side) {
    for (int i = 0; side && i < around->count; i++)
        if (around->blades[i].places[0] == around->blades[blade].places[1])
            return false;
    return true;
}

// Most moves turn no face, so that is only looked into once a move's turn has come.
static move best_move(collapser *self, const fan *around, bool carefully) {
    const patch *work = self->work;
    bool has_attributes = work->channel_counts[PAINT] || work->channel_counts[UVS];
    double least = INFINITY;
    for (int side = 0; side < (work->places[around->center].on_border ? 2 : 1); side++)
        for (int i = 0; i < around->count; i++) {
            int32_t target = around->blades[i].places[side];
            if (!is_new_neighbor(around, i, side))
                continue;
            double cost = cost_of_place(&self->quadrics, around->center, work->places[target].at);
            if (cost < least && has_attributes)
                cost += attribute_cost(self, around, target);
            if (cost < least && !(carefully && turns_a_face(work, around, target))) {
                least = cost;
                self->states[around->center].target = target;
            }
        }
    return (move){(float)sqrt(least), around->center};
}

static void push(collapser *self, move added) {
    self->states[added.from].stale = false;
    if (added.cost == INFINITY)
        return;
    self->states[added.from].queued = true;
    int32_t at = self->heap_count++;
    for (; at && self->heap[(at - 1) / 2].cost > added.cost; at = (at - 1) / 2)
        self->heap[at] = self->heap[(at - 1) / 2];
    self->heap[at] = added;
}

static move pop(collapser *self) {
    move *heap = self->heap, first = heap[0], last = heap[--self->heap_count];
    int32_t at = 0;
    for (int32_t child = 1; child < self->heap_count; at = child, child = 2 * child + 1) {
        child += heap[child + 1].cost < heap[child].cost;
        if (!(heap[child].cost < last.cost))
            break;
        heap[at] = heap[child];
    }
    heap[at] = last;
    self->states[first.from].queued = false;
    return first;
}

// Equal costs are shuffled, or a field of equal pieces would be cleared from one end.
static void enqueue(collapser *self, const fan *around, bool carefully) {
    move best = best_move(self, around, carefully);
    best.cost *= 1 + (float)((uint32_t)best.from * 0x9e3779b1U >> 16) * 0x1p-19F;
    push(self, best);
}

static void note_change(collapser *self, int32_t changed) {
    if (!self->states[changed].queued && !self->work->places[changed].held)
        push(self, (move){0, changed});
    self->states[changed].stale = true;
}

// The neighbours share the volume that the move sweeps, and what the place owed already.
static void hand_on_volume(patch *work, const fan *around, int32_t target) {
    const place *moved = &work->places[around->center];
    rst_vec3 step = vec3_sub(work->places[target].at, moved->at);
    double owed = moved->volume_owed;
    for (int i = 0; i < around->count; i++)
        owed -= vec3_dot(step, face_normal(work, &work->faces[around->blades[i].corner / 3]));
    for (int i = 0; i < around->count; i++)
        work->places[around->blades[i].places[0]].volume_owed += owed / around->count;
    work->places[target].on_border |= moved->on_border;
}

static void collapse(collapser *self, const fan *around, int32_t target) {
    patch *work = self->work;
    hand_on_volume(work, around, target);
    rst_merge_places(&self->quadrics, around->center, target);
    for (int i = 0; i < around->count; i++) {
        int32_t corner = around->blades[i].corner, own = around->blades[i].wedge;
        int32_t becomes = wedge_after(around, own, target);
        face *at = &work->faces[corner / 3];
        if (becomes == own)
            work->wedges[own].place = target;
        else if (is_first_with_wedge(around, i))
            rst_merge_wedges(&self->quadrics, own, becomes);
        if (touches(around, i, target)) {
            at->gone = true;
            work->faces_left--;
        } else {
            at->places[corner % 3] = target;
            at->wedges[corner % 3] = becomes;
            at->next_corner[corner % 3] = work->places[target].first_corner;
            work->places[target].first_corner = corner;
        }
        note_change(self, around->blades[i].places[0]);
        note_change(self, around->blades[i].places[1]);
    }
    work->places[around->center].first_corner = END_OF_LIST;
}

// Once it has done enough to be of use, it stops short of a leap in the error: the moves after that
// belong to the next level.
static bool has_done_enough(const patch *work, float next_cost) {
    return 2 * work->faces_left <= work->face_count || work->faces_left <= FEWEST_FACES ||
           (4 * work->faces_left <= 3 * work->face_count && next_cost > 2 * work->error);
}

static void collapse_cheapest(collapser *self) {
    patch *work = self->work;
    fan around;
    for (int32_t i = 0; i < work->place_count; i++)
        if (!work->places[i].held && find_fan(work, i, &around))
            enqueue(self, &around, false);
    while (self->heap_count && !has_done_enough(work, self->heap->cost)) {
        move next = pop(self);
        const struct place_state *state = &self->states[next.from];
        if (!find_fan(work, next.from, &around) || !around.count)
            continue;
        if (state->stale || turns_a_face(work, &around, state->target)) {
            enqueue(self, &around, !state->stale);
            continue;
        }
        int going = 0;
        for (int i = 0; i < around.count; i++)
            going += touches(&around, i, state->target);
        if (going < work->faces_left) {
            collapse(self, &around, state->target);
            work->error = next.cost > work->error ? next.cost : work->error;
        }
    }
}

// A place now stands for all that have moved onto it, and settles where it serves them best.
static void settle_places(const collapser *self) {
    patch *work = self->work;
    fan around;
    for (int32_t i = 0; i < work->place_count; i++) {
        place *moved = &work->places[i];
        if (moved->held || !find_fan(work, i, &around) || !around.count)
            continue;
        rst_vec3 step = rst_step_downhill(&self->quadrics, i, moved->at);
        double length = vec3_length(step);
        if (!(length > 0))
            continue;
        step = vec3_scale(step, fmin(1, work->error / length));
        rst_vec3 before = moved->at;
        rst_move_place(work, moved, vec3_add(before, step));
        step = vec3_sub(moved->at, before);
        for (int k = 0; k < around.count; k++)
            moved->volume_owed -=
                vec3_dot(step, face_normal(work, &work->faces[around.blades[k].corner / 3]));
    }
}

bool rst_collapse_edges(patch *work) {
    collapser self = {.work = work,
                      .heap = malloc(((size_t)work->place_count + 1) * sizeof(move)),
                      .states = calloc((size_t)work->place_count, sizeof *self.states)};
    bool enough = rst_quadrics_create(&self.quadrics, work) && self.heap && self.states;
    if (enough) {
        collapse_cheapest(&self);
        settle_places(&self);
    }
    rst_quadrics_free(&self.quadrics);
    free(self.heap);
    free(self.states);
    return enough;
}

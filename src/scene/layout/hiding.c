// Hiding nodes and parts. A node that shows only some parts gets a view of its mesh without the
// others, so nothing that draws or searches the scene needs to know about hiding.
#include "base/error.h"
#include "base/memory.h"
#include "base/reserved.h"
#include "base/wildcard.h"
#include "platform/float_state.h"
#include "scene/scene.h"

#include <stdlib.h>
#include <string.h>

enum { KEPT = 1, DROPPED = 2, SETTLED = 4, HAS_OWN_PARTS = 8 };

// One part of one node.
typedef struct node_part {
    size_t node, part;
    uint8_t mark;
} node_part;

// What becomes of a node.
typedef struct outcome {
    const mesh_view *view; // NULL for the whole mesh
    bool hidden, known;
} outcome;

typedef struct selection {
    const rst_scene *scene;
    size_t node_count, part_count;
    uint8_t *node_marks, *part_marks;
    node_part *pairs;
    size_t pair_count;
    bool *hidden_parts; // of the node at hand
    outcome *by_mesh;   // at twice its first part, and 1 more where the node is kept
    outcome *by_node;
    view_list views;
} selection;

// A name that holds a wildcard's signs is found by itself too.
static bool matches(const char *pattern, const char *name) {
    return strcmp(pattern, name) == 0 || rst_wildcard_match(pattern, name);
}

// Reads a sign and a number below `limit`, or leaves the text as it is and returns `limit`.
static size_t read_number(const char **text, char sign, size_t limit) {
    size_t digits = **text == sign ? strspn(*text + 1, "0123456789") : 0, number = 0;
    for (size_t i = 1; i <= digits && number < limit; i++)
        number = 10 * number + (size_t)((*text)[i] - '0');
    if (!digits || number >= limit)
        return limit;
    *text += 1 + digits;
    return number;
}

static bool mark_by_number(selection *chosen, const char *text, uint8_t mark) {
    size_t node = read_number(&text, '@', chosen->node_count);
    size_t part = read_number(&text, '#', chosen->part_count);
    bool has_node = node < chosen->node_count, has_part = part < chosen->part_count;
    if (*text || !(has_node || has_part))
        return false;
    if (has_node && has_part)
        chosen->pairs[chosen->pair_count++] = (node_part){node, part, mark};
    if (has_node)
        chosen->node_marks[node] |= has_part ? HAS_OWN_PARTS : mark;
    else
        chosen->part_marks[part] |= mark;
    return true;
}

static bool mark_by_name(selection *chosen, const char *pattern, uint8_t mark) {
    bool found = false;
    for (size_t i = 0; i < chosen->node_count; i++)
        if (matches(pattern, rst_scene_node(chosen->scene, i)->params.name)) {
            chosen->node_marks[i] |= mark;
            found = true;
        }
    const rst_mesh *mesh;
    for (size_t i = 0; (mesh = rst_scene_mesh(chosen->scene, i)); i++)
        for (size_t part = 0; part < mesh->part_count; part++)
            if (matches(pattern, mesh->part_names[part])) {
                chosen->part_marks[mesh->first_part + part] |= mark;
                found = true;
            }
    return found;
}

static bool mark_all(selection *chosen, const char *const *names, size_t count, uint8_t mark,
                     rst_error *error) {
    for (size_t i = 0; i < count; i++)
        if (!mark_by_number(chosen, names[i], mark) && !mark_by_name(chosen, names[i], mark))
            return rst_fail(error, RST_ERROR_ARGUMENT, "no part or node is named \"%s\"", names[i]);
    return true;
}

// Gives a node its ancestors' marks. Each node is climbed through only twice in all.
static void inherit(uint8_t *marks, const rst_node *node) {
    size_t kept = 0, dropped = 0; // how many of the chain, from its lower end
    size_t length = 0;
    for (const rst_node *above = node; above; above = above->params.parent) {
        length++;
        kept = marks[above->index] & KEPT ? length : kept;
        dropped = marks[above->index] & DROPPED ? length : dropped;
        if (marks[above->index] & SETTLED)
            break;
    }
    for (size_t i = 0; i < length; i++, node = node->params.parent)
        marks[node->index] |= SETTLED | (i < kept ? KEPT : 0) | (i < dropped ? DROPPED : 0);
}

static size_t find_hidden_parts(const selection *chosen, const rst_node *node) {
    const rst_mesh *mesh = node->params.mesh;
    uint8_t own = chosen->node_marks[node->index];
    size_t hidden = 0;
    for (size_t i = 0; i < mesh->part_count; i++) {
        unsigned marks = own | chosen->part_marks[mesh->first_part + i];
        for (size_t k = 0; own & HAS_OWN_PARTS && k < chosen->pair_count; k++)
            if (chosen->pairs[k].node == node->index &&
                chosen->pairs[k].part == mesh->first_part + i)
                marks |= chosen->pairs[k].mark;
        hidden += chosen->hidden_parts[i] = marks & DROPPED || !(marks & KEPT);
    }
    return hidden;
}

static bool decide(selection *chosen, const rst_node *node) {
    const rst_mesh *mesh = node->params.mesh;
    uint8_t marks = chosen->node_marks[node->index];
    outcome *own = &chosen->by_node[node->index];
    outcome *found = marks & (HAS_OWN_PARTS | DROPPED)
                         ? own
                         : &chosen->by_mesh[2 * (size_t)mesh->first_part + (marks & KEPT)];
    if (!found->known) {
        size_t hidden = find_hidden_parts(chosen, node);
        *found = (outcome){.hidden = hidden == mesh->part_count, .known = true};
        view_list *list = &chosen->views;
        if (hidden && !found->hidden) {
            if (!rst_reserve(&list->views, &list->capacity, list->count + 1, sizeof(void *)) ||
                !(list->views[list->count] = rst_view_create(mesh, chosen->hidden_parts)))
                return false;
            found->view = list->views[list->count++];
        }
    }
    *own = *found;
    return true;
}

static bool select_all(selection *chosen, const rst_hide_params *params, rst_error *error) {
    chosen->node_marks = calloc(chosen->node_count + 1, 1);
    chosen->part_marks = calloc(chosen->part_count + 1, 1);
    chosen->pairs = calloc(params->hide_count + params->only_count + 1, sizeof(node_part));
    chosen->hidden_parts = calloc(chosen->part_count + 1, sizeof(bool));
    chosen->by_mesh = calloc(2 * chosen->part_count + 1, sizeof(outcome));
    chosen->by_node = calloc(chosen->node_count + 1, sizeof(outcome));
    if (!chosen->node_marks || !chosen->part_marks || !chosen->pairs || !chosen->hidden_parts ||
        !chosen->by_mesh || !chosen->by_node)
        return rst_fail_memory(error);
    memset(chosen->node_marks, params->only_count ? 0 : KEPT, chosen->node_count);
    if (!mark_all(chosen, params->hide, params->hide_count, DROPPED, error) ||
        !mark_all(chosen, params->only, params->only_count, KEPT, error))
        return false;
    for (size_t i = 0; i < chosen->node_count; i++) {
        const rst_node *node = rst_scene_node(chosen->scene, i);
        inherit(chosen->node_marks, node);
        if (node->params.mesh && !decide(chosen, node))
            return rst_fail_memory(error);
    }
    return true;
}

static void apply(rst_scene *scene, selection *chosen) {
    bool changed = false;
    for (size_t i = 0; i < chosen->node_count; i++) {
        node_layout *layout = &rst_scene_node(scene, i)->layout;
        changed |=
            layout->view || chosen->by_node[i].view || layout->hidden != chosen->by_node[i].hidden;
        layout->view = chosen->by_node[i].view;
        layout->hidden = chosen->by_node[i].hidden;
    }
    view_list old = scene->cache->views;
    scene->cache->views = chosen->views;
    chosen->views = old;
    if (changed)
        rst_layout_restamp(scene);
}

bool rst_scene_hide(rst_scene *scene, const rst_hide_params *params, rst_error *error) {
    STANDARD_FLOATS;
    if (!CHECK_RESERVED(rst_hide_params, params, error))
        return false;
    const rst_hide_params given = params ? *params : (rst_hide_params){0};
    if ((given.hide_count && !given.hide) || (given.only_count && !given.only))
        return rst_fail(error, RST_ERROR_ARGUMENT, "hide or only is NULL, but not its count");
    selection chosen = {.scene = scene,
                        .node_count = scene->lists[SCENE_NODE].count,
                        .part_count = rst_scene_part_count(scene)};
    bool selected = select_all(&chosen, &given, error);
    if (selected)
        apply(scene, &chosen);
    rst_view_list_free(&chosen.views);
    free(chosen.node_marks);
    free(chosen.part_marks);
    free(chosen.pairs);
    free(chosen.hidden_parts);
    free(chosen.by_mesh);
    free(chosen.by_node);
    return selected;
}

void rst_view_list_free(view_list *list) {
    for (size_t i = 0; i < list->count; i++)
        rst_view_destroy(list->views[i]);
    free(list->views);
}

bool rst_node_shows_part(const rst_node *node, uint32_t part) {
    const mesh_view *view = node->layout.view;
    return !node->layout.hidden && !(view && view->hidden_parts[part - view->mesh->first_part]);
}

rst_box rst_node_part_box(const rst_node *node, uint32_t part) {
    const rst_mesh *mesh = node->params.mesh;
    rst_mat4 to_world =
        rst_mat4_multiply(rst_node_world_transform(node), rst_mat4_translation(mesh->center));
    rst_box box = mesh->parts[part - mesh->first_part].box;
    return box_is_empty(box) ? box : box_transform(&to_world, box);
}

// Parts are hidden through --hide and --only, so that a command can say the same.
#include "viewer/input/tools.h"

#include "base/vector.h"
#include "viewer/handover/handover.h"
#include "viewer/navigation/moves.h"

void choose_item(viewer *self, item what) {
    inspection_choose(&self->look_into, what);
    self->overlay_changed = true;
    if (!what.node)
        return;
    self->picture_changed |= !self->picture.parts.parts;
    size_t row;
    rst_error error;
    if (part_tree_reveal(&self->look_into.tree, what, &row, &error))
        list_show_row(self, row);
    else
        complain(self, &error);
}

void step_chosen(viewer *self, int step) {
    const part_tree *tree = &self->look_into.tree;
    size_t count = tree->row_count, row = 0;
    if (count == 0)
        return;
    while (row < count && !same_item(tree->rows[row].what, self->look_into.chosen))
        row++;
    choose_item(self, tree->rows[stepped(row, step, count)].what);
}

static bool has_chosen(viewer *self) {
    if (!self->look_into.chosen.node)
        say(self, "First choose a part: double-click it, or find it in the list (Tab)");
    return self->look_into.chosen.node != NULL;
}

// Gives `edit` the present values of an option, but for `left_out`.
static bool copy_values(const viewer *self, option_set *edit, option_id id, const char *left_out,
                        rst_error *error) {
    const option_set *present = &self->options.job.options;
    bool copied = true;
    options_remove(edit, id);
    for (size_t i = 0; copied && i < option_count(present, id); i++) {
        const char *text = option_at(present, id, i).text;
        copied = strcmp(text, left_out) == 0 || options_set(edit, id, text, error);
    }
    return copied;
}

static bool change_list(viewer *self, option_id id, item what, bool listed) {
    phrase pattern = item_pattern(&self->look_into.tree, what);
    option_set edit;
    rst_error error;
    bool made = session_begin(&self->options, &edit, &error) &&
                copy_values(self, &edit, id, pattern.text, &error) &&
                (!listed || options_set(&edit, id, pattern.text, &error));
    return options_changed(self, session_commit(&self->options, &edit, made, &error), &error);
}

void toggle_item(viewer *self, item what) {
    const part_tree *tree = &self->look_into.tree;
    bool hides = item_shows(tree, what);
    if (!change_list(self, OPT_HIDE, what, hides) || hides)
        return;
    if (!item_shows(tree, what) && option_given(&self->options.job.options, OPT_ONLY))
        change_list(self, OPT_ONLY, what, true);
    if (!item_shows(tree, what))
        say(self, "%s was hidden with others. Shift+Delete shows all.", item_name(tree, what).text);
}

void hide_chosen(viewer *self) {
    if (has_chosen(self))
        toggle_item(self, self->look_into.chosen);
}

// Shows `what` alone, or all if it is nothing.
static void show_only(viewer *self, item what) {
    option_set edit;
    rst_error error;
    bool made = session_begin(&self->options, &edit, &error);
    options_remove(&edit, OPT_HIDE);
    options_remove(&edit, OPT_ONLY);
    if (made && what.node)
        made = options_set(&edit, OPT_ONLY, item_pattern(&self->look_into.tree, what).text, &error);
    options_changed(self, session_commit(&self->options, &edit, made, &error), &error);
}

void show_all(viewer *self) {
    show_only(self, (item){0});
    const option_set *left = &self->options.job.options;
    if (option_given(left, OPT_HIDE) || option_given(left, OPT_ONLY))
        say(self, "What the scene file hides stays hidden");
}

// A second time brings the rest back.
void isolate_chosen(viewer *self) {
    const option_set *present = &self->options.wanted;
    item chosen = self->look_into.chosen;
    bool isolated = option_given(present, OPT_ONLY) &&
                    (!chosen.node || strcmp(option_text(present, OPT_ONLY),
                                            item_pattern(&self->look_into.tree, chosen).text) == 0);
    if (isolated)
        show_all(self);
    else if (has_chosen(self))
        show_only(self, chosen);
}

void frame_chosen(viewer *self) {
    const canvas *screen = &self->display.screen;
    if (!has_chosen(self) || box_is_empty(self->look_into.chosen_box))
        return;
    navigator_settle(&self->navigation);
    rst_camera camera = self->navigation.camera;
    camera_take_in_hand(&camera);
    camera_fit_box(&camera, self->look_into.chosen_box, (double)screen->width / screen->height);
    timeline_yield(self);
    navigator_glide(&self->navigation, &camera);
    self->picture_changed = true;
}

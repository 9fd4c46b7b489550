#include "formats/mending/mendings.h"

#include "scene/assembly.h"

void rst_note_mending(loader *load, const char *path, const char *text, size_t count,
                      const char *noun) {
    if (!count || !loader_ok(load))
        return;
    const char *line;
    if (noun)
        line = rst_loader_format(load, "%s: %s (%zu %s%s)", path, text, count, noun,
                                 count > 1 ? "s" : "");
    else if (count > 1)
        line = rst_loader_format(load, "%s and %zu more: %s", path, count - 1, text);
    else
        line = rst_loader_format(load, "%s: %s", path, text);
    if (line)
        rst_scene_add_mending(load->scene, line, &load->error);
}

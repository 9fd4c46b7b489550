#include "host.h"

#include <sys/wait.h>
#include <unistd.h>

static rst_scene *scene;
static rst_renderer *renderer;
static frame_pixels parents, own;

static bool succeeds_in_child(bool (*work)(void)) {
    pid_t child = fork();
    if (child == 0) {
        alarm(60); // ends a child that hangs
        _exit(!work());
    }
    int status = -1;
    return waitpid(child, &status, 0) == child && status == 0;
}

static bool destroy(void) {
    rst_renderer_destroy(&renderer);
    return !renderer;
}

static bool draw_again(void) {
    memset(&own, 0, sizeof own);
    return draw(renderer, scene, &own) && same_frame(&own, &parents);
}

static bool draw_and_destroy(void) {
    return draw_again() && rst_renderer_threads(renderer) == 3 && destroy();
}

static bool draw_and_fork_again(void) {
    return draw_again() && succeeds_in_child(draw_and_destroy) && draw_and_destroy();
}

static void a_renderer_keeps_working_in_a_child(void **state) {
    (void)state;
    scene = load_pyramid();
    renderer = rst_renderer_create(rst_renderer_params(.threads = 3), NULL);
    assert_true(draw(renderer, scene, &parents));
    assert_true(succeeds_in_child(destroy));
    assert_true(succeeds_in_child(draw_and_fork_again));
    assert_true(draw_and_destroy());
    rst_scene_destroy(&scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_renderer_keeps_working_in_a_child)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

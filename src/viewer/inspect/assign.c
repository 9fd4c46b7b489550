// The Hungarian method. Points come in one at a time, and each takes the cheapest chain of moves
// that ends at a free place. A price on each point and place keeps what is left of every distance
// at 0 or more, so that Dijkstra's search finds that chain.
#include "viewer/inspect/assign.h"

#include <math.h>

enum { NONE = -1 };

typedef struct market {
    const point *points, *places;
    int place_count;
    double point_price[MOST_PLACES], place_price[MOST_PLACES];
    int holder[MOST_PLACES]; // of each place
} market;

typedef struct search {
    double cost[MOST_PLACES];  // of the cheapest chain to each place so far
    int previous[MOST_PLACES]; // the place before it in that chain
    bool settled[MOST_PLACES];
} search;

// Tries the chains that go on from `place` by moving `mover`, and returns the cheapest open place.
static int extend_chains(const market *all, search *chains, int place, int mover) {
    double so_far = place == NONE ? 0 : chains->cost[place];
    int cheapest = NONE;
    for (int next = 0; next < all->place_count; next++) {
        if (chains->settled[next])
            continue;
        point from = all->points[mover], to = all->places[next];
        double cost = so_far + hypot(to.x - from.x, to.y - from.y) - all->point_price[mover] -
                      all->place_price[next];
        if (place == NONE || cost < chains->cost[next]) {
            chains->cost[next] = cost;
            chains->previous[next] = place;
        }
        if (cheapest == NONE || chains->cost[next] < chains->cost[cheapest])
            cheapest = next;
    }
    return cheapest;
}

static void admit(market *all, int newcomer) {
    search chains = {0};
    int end = extend_chains(all, &chains, NONE, newcomer);
    while (end != NONE && all->holder[end] != NONE) {
        chains.settled[end] = true;
        end = extend_chains(all, &chains, end, all->holder[end]);
    }
    if (end == NONE)
        return;

    all->point_price[newcomer] += chains.cost[end];
    for (int place = 0; place < all->place_count; place++) {
        if (chains.settled[place]) {
            double saving = chains.cost[end] - chains.cost[place];
            all->point_price[all->holder[place]] += saving;
            all->place_price[place] -= saving;
        }
    }
    for (; chains.previous[end] != NONE; end = chains.previous[end])
        all->holder[end] = all->holder[chains.previous[end]];
    all->holder[end] = newcomer;
}

void assign_places(const point *points, int count, const point *places, int place_count,
                   int *chosen) {
    market all = {.points = points, .places = places, .place_count = place_count};
    for (int place = 0; place < MOST_PLACES; place++)
        all.holder[place] = NONE;
    for (int i = 0; i < count; i++)
        admit(&all, i);
    for (int place = 0; place < place_count; place++)
        if (all.holder[place] != NONE)
            chosen[all.holder[place]] = place;
}

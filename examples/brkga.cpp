// Both BRKGAs of Carvalho et al. (2024), for the Grundy number and the connected Grundy number.
// It follows grundy_ref/grundy/ (brkga.py, population.py, decoders.py, local_search.py), but has
// random numbers of its own. docs/cross-checking.md shows how it is checked and compared.
//
//     g++ -std=c++17 -O3 -march=native examples/brkga.cpp -o brkga

#include <algorithm>
#include <bitset>
#include <chrono>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <fstream>
#include <iostream>
#include <map>
#include <numeric>
#include <sstream>
#include <string>
#include <vector>

const char* const USAGE = R"(brkga GRAPH.col [NAME=VALUE ...] prints the best coloring that it finds.
  connected=0     1 for the connected Grundy number
  generations=0   the budget, or
  seconds=0       the same in time, or both
  seed=0
  population=3    individuals for each vertex         BRKGA+R+LS: 1.7
  g_lim=0         generations before a reset; 0: none             2000
  b=0             individuals for local search                    5
  keys=FILE       only decode these keys, after a local search if b > 0, and print the coloring
  steps=FILE      do the whole run, the local search or the one generation that crosscheck's
                  {input} asks for, and print its steps)";

constexpr int MAX_VERTICES = 512;
constexpr int LANES = 8;  // the compiler turns loops over so many numbers into one instruction
constexpr double KEY_RANGE = 2147483648.0;

using Order = std::vector<int>;
using Chromosome = std::vector<int32_t>;  // keys from 0 to KEY_RANGE - 1
using Clock = std::chrono::steady_clock;

int n;
long padded;  // n, rounded up to a multiple of LANES
bool connected;
bool prints_steps;
double p_e = 0.3, p_m = 0.1, rho_e = 0.6;
Clock::time_point deadline = Clock::time_point::max();
std::bitset<MAX_VERTICES> neighbors[MAX_VERTICES];
alignas(32) uint32_t adjacent[MAX_VERTICES][MAX_VERTICES + LANES];  // the same, 32 ones for an edge

[[noreturn]] void fail(const std::string& message) {
    std::cerr << message << '\n';
    std::exit(2);
}

// Random numbers: SplitMix64 of Steele, Lea and Flood (2014).

uint64_t state;

uint64_t random_bits() {
    uint64_t z = state += 0x9e3779b97f4a7c15;
    z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9;
    z = (z ^ z >> 27) * 0x94d049bb133111eb;
    return z ^ z >> 31;
}

int random_below(int limit) { return (random_bits() >> 32) * limit >> 32; }

// Steps, as crosscheck reads them

void print_order(const Order& order) {
    std::cout << "order";
    for (int v : order) std::cout << ' ' << v + 1;
    std::cout << '\n';
}

void print_step(const char* word, int number) {
    if (prints_steps) std::cout << word << ' ' << number << '\n';
}

void print_keys(const std::string& beginning, const Chromosome& x) {  // in millionths
    std::cout << beginning;
    for (int v = 0; v < n; v++) std::cout << ' ' << std::lround(x[v] / KEY_RANGE * 1e6);
    std::cout << '\n';
}

// Decoding

// The vertices by falling key. Counting larger keys beats sorting, since it never branches.
void order_by_key(const Chromosome& x, Order& order) {
    int larger[MAX_VERTICES], tied[MAX_VERTICES];
    for (int v = 0; v < padded; v++) larger[v] = tied[v] = 0;
    for (int u = 0; u < padded; u += LANES)  // the padding has the key 0, which is never larger
        for (int v = 0; v < padded; v++)
            for (int lane = 0; lane < LANES; lane++) larger[v] += x[u + lane] > x[v];
    for (int v = 0; v < n; v++) order[larger[v] + tied[larger[v]]++] = v;
}

// Algorithm 1: next comes the first vertex of the order that has a neighbor among those placed.
void connect(Order& order) {
    std::bitset<MAX_VERTICES> reached;
    for (int i = 1; i < n; i++) {
        reached |= neighbors[order[i - 1]];
        for (int j = i + 1; !reached[order[i]]; j++) {
            if (j == n) fail("the graph is disconnected, so it has no connected order");
            std::swap(order[i], order[j]);  // those passed over keep their order
        }
    }
}

// First-fit, 32 colors at a time: a vertex that sees all of them waits for the next 32.
int first_fit(const Order& order, int* colors) {
    int waiting[MAX_VERTICES], count = n, most = 0;
    std::copy(order.begin(), order.end(), waiting);
    for (int first = 1; count > 0; first += 32) {
        uint32_t seen[MAX_VERTICES];  // bit c: a neighbor has the color first + c
        for (int u = 0; u < padded; u++) seen[u] = 0;
        int left = 0;
        for (int i = 0; i < count; i++) {
            int v = waiting[i];
            uint32_t lowest_free = ~seen[v] & (seen[v] + 1);
            if (!lowest_free) {
                waiting[left++] = v;
                continue;
            }
            for (int u = 0; u < padded; u++) seen[u] |= adjacent[v][u] & lowest_free;
            colors[v] = first + __builtin_ctz(lowest_free);
            most = std::max(most, colors[v]);
        }
        count = left;
    }
    return most;
}

int color_count(const Order& order) {
    int colors[MAX_VERTICES];
    return first_fit(order, colors);
}

const Order& sequence(const Chromosome& x) {
    static Order order(n);
    order_by_key(x, order);
    if (connected) connect(order);
    return order;
}

Chromosome encode(const Order& order) {
    Chromosome x(padded);
    for (int i = 0; i < n; i++) x[order[i]] = KEY_RANGE * (n - i) / (n + 1);
    return x;
}

// Local search. It runs only after a new best value, so it colors and tests each move afresh,
// where the paper saves time by Algorithm 2 and Propositions 7 and 8. The moves are the same.

bool is_connected(const Order& order) {
    Order mended = order;
    connect(mended);
    return mended == order;
}

// Make the first move of a vertex to a neighbor's position that adds a color, if there is one.
bool improving_move(Order& order) {
    int value = color_count(order);
    std::vector<int> position(n);
    for (int i = 0; i < n; i++) position[order[i]] = i;
    for (int v = 0; v < n && Clock::now() < deadline; v++) {
        for (int u = 0; u < n; u++) {
            if (!adjacent[v][u]) continue;
            Order moved = order;
            moved.erase(moved.begin() + position[v]);
            moved.insert(moved.begin() + position[u], v);
            if (color_count(moved) > value && (!connected || is_connected(moved))) {
                order = moved;
                return true;
            }
        }
    }
    return false;
}

Chromosome local_search(const Chromosome& x) {  // Algorithm 3
    Order order = sequence(x);
    do {
        if (prints_steps) print_order(order);
    } while (improving_move(order));
    return encode(order);
}

// The population

int individuals_made;

struct Individual {
    Chromosome x = Chromosome(padded);
    int fitness = 0;
    int number = 0;  // for the steps
    void evaluate() {
        fitness = color_count(sequence(x));
        if (prints_steps) number = ++individuals_made;
    }
};

void make_mutant(Individual& one) {
    for (int v = 0; v < n; v++) one.x[v] = random_bits() >> 33;
    if (prints_steps) print_keys("mutant", one.x);
    one.evaluate();
}

void make_offspring(Individual& child, const Chromosome& elite, const Chromosome& other) {
    uint16_t coins[MAX_VERTICES];
    for (int v = 0; v < padded; v += 4) {
        uint64_t four_coins = random_bits();
        std::memcpy(coins + v, &four_coins, sizeof four_coins);
    }
    for (int v = 0; v < padded; v++) {
        int32_t a = elite[v], b = other[v];
        child.x[v] = coins[v] < int(rho_e * 65536) ? a : b;
    }
    child.evaluate();
}

struct Population {
    int size, elite, mutants;
    std::vector<Individual> individuals, next;  // the fittest first; room for their successors

    explicit Population(int size) : size(size), individuals(size), next(size) {
        elite = std::max(1, int(p_e * size + 1e-9));
        mutants = std::max(1, int(p_m * size + 1e-9));
        restart(0);
    }

    void evolve() {  // Figure 4
        for (int i = 0; prints_steps && i < elite; i++) print_step("elite", individuals[i].number);
        for (int i = elite; i < elite + mutants; i++) make_mutant(next[i]);
        for (int i = elite + mutants; i < size; i++) {
            int a = random_below(elite), b = elite + random_below(size - elite);
            make_offspring(next[i], individuals[a].x, individuals[b].x);
            if (!prints_steps) continue;
            std::cout << "offspring " << individuals[a].number << ' ' << individuals[b].number;
            print_keys("", next[i].x);
        }
        for (int i = elite; i < size; i++) std::swap(individuals[i], next[i]);
        sort();
    }

    // Local search on the fittest and b - 1 other elite individuals replaces the b worst.
    void improve(int b) {
        b = std::min(b, elite);
        for (int i = 0; i < b; i++) {
            if (i > 0) std::swap(individuals[i], individuals[i + random_below(elite - i)]);
            print_step("improve", individuals[i].number);
            next[i].x = local_search(individuals[i].x);
            if (prints_steps) print_keys("encoded", next[i].x);
            next[i].evaluate();
        }
        for (int i = 0; i < b; i++) {
            print_step("replace", individuals[size - 1 - i].number);
            std::swap(individuals[size - 1 - i], next[i]);
        }
        sort();
    }

    void restart(int keep) {
        for (int i = keep; i < size; i++) make_mutant(individuals[i]);
        sort();
    }

    // By falling fitness, with ties at random: a shuffle, and then a counting sort.
    void sort() {
        std::vector<int> start(n + 2);
        for (int i = 0; i < size; i++) {
            start[n - individuals[i].fitness + 1]++;
            std::swap(individuals[i], individuals[random_below(i + 1)]);
        }
        std::partial_sum(start.begin(), start.end(), start.begin());
        for (Individual& one : individuals) std::swap(one, next[start[n - one.fitness]++]);
        individuals.swap(next);
    }
};

void framework(Population& P, double generations, int b, int g_lim) {  // Figure 3
    int best = 0;
    int64_t without_improvement = 0;
    for (int64_t done = 0; done < generations && Clock::now() < deadline; done++) {
        P.evolve();
        without_improvement++;
        if (P.individuals[0].fitness > best) {
            if (b > 0) P.improve(b);
            best = P.individuals[0].fitness;
            without_improvement = 0;
        } else if (without_improvement == g_lim) {
            print_step("reset", P.individuals[0].number);
            P.restart(1);
            without_improvement = 0;
        }
    }
}

// Input and output

void read_graph(const std::string& path) {
    std::ifstream file(path);
    for (std::string line; std::getline(file, line);) {
        std::istringstream fields(line);
        std::string kind, word;
        int u = 0, v = 0;
        fields >> kind;
        if (kind == "p" && !(fields >> word >> n && 1 <= n && n <= MAX_VERTICES))
            fail(path + ": need 1 to " + std::to_string(MAX_VERTICES) + " vertices: " + line);
        if (kind != "e") continue;
        if (!(fields >> u >> v) || std::min(u, v) < 1 || std::max(u, v) > n)
            fail(path + ": no edge of this graph: " + line);
        if (u == v) continue;
        neighbors[u - 1][v - 1] = neighbors[v - 1][u - 1] = true;
        adjacent[u - 1][v - 1] = adjacent[v - 1][u - 1] = ~0u;
    }
    if (n == 0) fail(path + ": expected a DIMACS file");
    padded = (n + LANES - 1) / LANES * LANES;
}

Chromosome read_keys(const std::string& path) {
    std::ifstream file(path);
    Chromosome x(padded);
    for (int v = 0; v < n; v++) {
        double key;
        if (!(file >> key) || key < 0 || key >= 1) fail(path + ": need a key in [0, 1) per vertex");
        x[v] = key * KEY_RANGE;
    }
    return x;
}

void print_coloring(const Order& order) {
    int colors[MAX_VERTICES];
    first_fit(order, colors);
    for (int v : order) std::cout << v + 1 << ' ' << colors[v] << '\n';
}

// The local search if the file has an order, one generation if it has chromosomes, or else a run.
void print_steps(const std::string& path) {
    std::ifstream file(path);
    std::map<std::string, std::vector<double>> input;
    for (std::string line, name; std::getline(file, line);) {
        std::istringstream fields(line);
        fields >> name;
        for (double number; fields >> number;) input[name].push_back(number);
    }
    auto numbers = [&](const std::string& name, size_t count) {
        if (input[name].size() != count) fail(path + ": the line " + name + " is missing or wrong");
        return input[name];
    };
    prints_steps = !input.count("chromosomes");  // those replace the first population
    state = numbers("seed", 1)[0];
    if (input.count("order")) {
        Order order;
        for (double v : numbers("order", n)) {
            if (v < 1 || v > n) fail(path + ": the order has a number that is no vertex");
            order.push_back(v - 1);
        }
        local_search(encode(order));
        return;
    }
    p_e = numbers("p_e", 1)[0], p_m = numbers("p_m", 1)[0], rho_e = numbers("rho_e", 1)[0];
    if (!input.count("chromosomes")) {
        bool has_search = input.count("b");
        Population P(numbers("population", 1)[0]);
        framework(P, numbers("generations", 1)[0], has_search ? numbers("b", 1)[0] : 0,
                  has_search ? numbers("g_lim", 1)[0] : 0);
        int colors[MAX_VERTICES];
        first_fit(sequence(P.individuals[0].x), colors);
        std::cout << "colors";
        for (int v = 0; v < n; v++) std::cout << ' ' << colors[v];
        std::cout << '\n';
        return;
    }
    Population P(numbers("chromosomes", 1)[0]);
    prints_steps = true;
    for (int i = 0; i < P.size; i++) {
        std::vector<double> keys = numbers("chromosome" + std::to_string(i + 1), n);
        for (int v = 0; v < n; v++) P.individuals[i].x[v] = keys[v] * KEY_RANGE;
        P.individuals[i].evaluate();
    }
    P.sort();
    P.evolve();
}

int main(int argc, char** argv) {
    if (argc < 2) fail(USAGE);
    std::map<std::string, double> option = {{"connected", 0}, {"generations", 0}, {"seconds", 0},
                                            {"seed", 0}, {"population", 3}, {"g_lim", 0}, {"b", 0}};
    std::string keys, steps;
    for (int i = 2; i < argc; i++) {
        std::istringstream text(argv[i]);
        std::string name;
        std::getline(text, name, '=');
        if (name == "keys" && std::getline(text, keys)) continue;
        if (name == "steps" && std::getline(text, steps)) continue;
        double value;
        if (!option.count(name) || !(text >> value) || !text.eof() || value < 0 || value > 2e9)
            fail("cannot use " + std::string(argv[i]) + "\n" + USAGE);
        option[name] = value;
    }
    if (option["seconds"] > 0)
        deadline = Clock::now() + std::chrono::microseconds(int64_t(1e6 * option["seconds"]));
    connected = option["connected"] > 0;
    state = option["seed"];
    read_graph(argv[1]);
    if (!steps.empty()) {
        print_steps(steps);
        return 0;
    }
    if (!keys.empty()) {
        Chromosome x = read_keys(keys);
        print_coloring(sequence(option["b"] > 0 ? local_search(x) : x));
        return 0;
    }
    if (option["generations"] == 0 && option["seconds"] == 0) fail("give generations or seconds");
    if (option["population"] * n * n > 1e8) fail("the population is too large");
    Population P(std::max(3, int(std::ceil(option["population"] * n - 1e-9))));
    double generations = option["generations"] > 0 ? option["generations"] : INFINITY;
    framework(P, generations, option["b"], option["g_lim"]);
    print_coloring(sequence(P.individuals[0].x));
}

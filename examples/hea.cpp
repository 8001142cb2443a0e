// The hybrid evolutionary algorithm of Lewis (2015), with his seven operators and his count of
// constraint checks. It follows grundy_ref/chromatic/ (evolution.py, recombination.py, tabucol.py),
// but has random numbers of its own. docs/cross-checking.md shows how it is checked.
//
//     g++ -std=c++17 -O3 -march=native examples/hea.cpp -o hea

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <deque>
#include <fstream>
#include <iostream>
#include <limits>
#include <map>
#include <numeric>
#include <random>
#include <set>
#include <sstream>
#include <string>
#include <vector>

const char* const USAGE = R"(hea GRAPH.col [NAME=VALUE ...] prints its best proper coloring as JSON.
  crossover=gpx   or n-point, gga, multix, isets, kempe, random
  checks=0        the budget in constraint checks, or
  seconds=0       the same in time, or both
  k=0             look for one k-coloring; 0: lower k after each success
  population=20
  moves=0         of each TabuCol; 0: 16 for each vertex
  seed=0
  log=FILE        write a line for each offspring: its uncolored vertices, the distance of
                  its first two parents, the diversity, the checks, and the fewest clashes
  replay=FILE     for crossover=random: uncolor as many vertices as in this log
  returns_last=0, tenure_by_vertices=0
                  1 for either departure of Lewis's own TabuCol from his text
  steps=FILE      do the run that crosscheck's {input} asks for, and print its steps)";

using Coloring = std::vector<int>;  // colors from 1 to k; 0 is no color
using Parents = std::vector<Coloring>;
using Clock = std::chrono::steady_clock;

constexpr int MOST_PARENTS = 6;
constexpr int16_t MOST_VERTICES = 30000;  // so that a count of neighbors fits in 16 bits

int n, k;
std::vector<std::vector<int>> adjacency;
std::mt19937_64 generator;
int64_t checks, most_checks = std::numeric_limits<int64_t>::max();
Clock::time_point deadline = Clock::time_point::max();
bool prints_steps, returns_last, tenure_by_vertices;
std::ofstream offspring_log;
std::deque<int> perturbations;

[[noreturn]] void fail(const std::string& message) {
    std::cerr << message << '\n';
    std::exit(2);
}

bool spent() {
    bool has_deadline = deadline != Clock::time_point::max();
    return checks >= most_checks || (has_deadline && Clock::now() >= deadline);
}

// Each entry of an adjacency list that is read is one constraint check (Section 3).
const std::vector<int>& neighbors(int v) {
    checks += adjacency[v].size();
    return adjacency[v];
}

int random_from(int first, int last) {
    return std::uniform_int_distribution<int>(first, last)(generator);
}

// So many different numbers below the limit, in a random order.
std::vector<int> sample(int limit, int count) {
    std::vector<int> numbers(limit);
    std::iota(numbers.begin(), numbers.end(), 0);
    std::shuffle(numbers.begin(), numbers.end(), generator);
    numbers.resize(count);
    return numbers;
}

void print_step(const char* word, const std::vector<int>& numbers) {
    if (!prints_steps) return;
    std::cout << word;
    for (int number : numbers) std::cout << ' ' << number;
    std::cout << '\n';
}

// DSatur with at most so many colors. Ties in saturation go to the highest rank.
Coloring dsatur(int colors, const std::vector<int>& rank) {
    Coloring c(n);
    std::vector<std::set<int>> seen(n);
    while (true) {
        int v = -1;
        auto priority = [&](int u) { return std::pair(seen[u].size(), rank[u]); };
        for (int u = 0; u < n; u++)
            if (!c[u] && int(seen[u].size()) < colors && (v < 0 || priority(u) > priority(v))) v = u;
        if (v < 0) return c;
        checks += adjacency[v].size();  // for finding the lowest free color
        do c[v]++;
        while (seen[v].count(c[v]));
        print_step("color", {v + 1, c[v]});
        for (int u : neighbors(v)) seen[u].insert(c[v]);
    }
}

Coloring k_limited_dsatur() {
    Coloring c = dsatur(k, sample(n, n));
    for (int v = 0; v < n; v++) {
        if (c[v]) continue;
        c[v] = random_from(1, k);
        print_step("color", {v + 1, c[v]});
    }
    return c;
}

// TabuCol (Section 3)

struct Individual {
    Coloring c;
    int cost;  // f2, the number of clashes
};

// The vertices that have a clash, in any order.
struct Clashing {
    std::vector<int> vertices, place = std::vector<int>(n, -1);

    void set(int v, bool clashes) {
        if (clashes == (place[v] >= 0)) return;
        if (clashes) {
            place[v] = vertices.size();
            vertices.push_back(v);
            return;
        }
        vertices[place[v]] = vertices.back();
        place[vertices.back()] = place[v];
        vertices.pop_back();
        place[v] = -1;
    }
};

Individual tabucol(Coloring c, int64_t moves) {
    // C(v)[j] counts v's neighbors of color j. Rows are padded to whole vector registers, with a
    // count that is never the least.
    const int width = (k / 16 + 1) * 16;
    std::vector<int16_t> counts(n * width, MOST_VERTICES);
    auto C = [&](int v) { return &counts[v * width]; };
    std::vector<int64_t> tabu_until(n * width);
    Clashing clashing;
    int cost = 0;
    for (int v = 0; v < n; v++) {
        std::fill_n(C(v) + 1, k, 0);
        for (int u : adjacency[v]) C(v)[c[u]]++;
        cost += C(v)[c[v]];
        clashing.set(v, C(v)[c[v]]);
    }
    cost /= 2;
    checks += int64_t(n) * n;
    Individual best{c, cost};
    std::vector<std::pair<int, int>> ties;
    for (int64_t step = 1; step <= moves && cost > 0 && k > 1 && !spent(); step++) {
        int least = std::numeric_limits<int>::max(), weighed = clashing.vertices.size();
        ties.clear();
        for (bool heeds_tabu : {true, false}) {  // if every move is tabu, the best of them is made
            for (int v : clashing.vertices) {
                int16_t *row = C(v), own = row[c[v]], fewest = MOST_VERTICES;
                row[c[v]] = MOST_VERTICES;  // staying is no move
                for (int j = 0; j < width; j++) fewest = std::min(fewest, row[j]);
                row[c[v]] = own;
                if (cost - own + fewest > least) continue;
                for (int j = 1; j <= k; j++) {
                    int after = cost - own + row[j];
                    if (after > least || j == c[v]) continue;
                    bool is_tabu = tabu_until[v * width + j] >= step && after >= best.cost;
                    if (heeds_tabu && is_tabu) continue;
                    if (after < least) ties.clear();
                    least = after;
                    ties.emplace_back(v, j);
                }
            }
            if (!ties.empty()) break;
        }
        auto [v, j] = ties[random_from(0, ties.size() - 1)];
        int i = c[v], base = tenure_by_vertices ? weighed : least;
        int tenure = (6 * base + 9) / 10 + random_from(0, 9);
        if (prints_steps) print_step("move", {v + 1, j, tenure});
        tabu_until[v * width + i] = step + tenure;
        c[v] = j;
        cost = least;
        clashing.set(v, C(v)[j]);
        for (int u : adjacency[v]) C(u)[i]--, C(u)[j]++;
        // Only v's neighbors of the two colors can have lost or gained a clash.
        for (int next = 0, left = C(v)[i] + C(v)[j]; left > 0; next++) {
            int u = adjacency[v][next];
            if (c[u] == i || c[u] == j) clashing.set(u, C(u)[c[u]]), left--;
        }
        checks += 2 * weighed * (k - 1) + 3 * adjacency[v].size();
        if (cost < best.cost) best = {c, cost};
    }
    if (returns_last) best = {c, cost};
    print_step("colors", best.c);
    return best;
}

// Recombination. An offspring may be partial.

// Parent 2 with its colors renamed so that it agrees most with parent 1 (Section 2.1.1), by the
// Hungarian method: each color of parent 2 in turn is matched along a shortest augmenting path.
Coloring relabelled(const Coloring& one, Coloring two) {
    std::vector<std::vector<int>> cost(k + 1, std::vector<int>(k + 1));
    for (int v = 0; v < n; v++) cost[two[v]][one[v]]--;
    std::vector<int> row_price(k + 1), price(k + 1), row_of(k + 1), came_from(k + 1);
    for (int row = 1; row <= k; row++) {
        std::vector<int> slack(k + 1, std::numeric_limits<int>::max());
        std::vector<bool> reached(k + 1);
        int column = 0;
        for (row_of[0] = row; row_of[column];) {
            reached[column] = true;
            int from = row_of[column], next = 0;
            for (int j = 1; j <= k; j++) {
                if (reached[j]) continue;
                int reduced = cost[from][j] - row_price[from] - price[j];
                if (reduced < slack[j]) slack[j] = reduced, came_from[j] = column;
                if (!next || slack[j] < slack[next]) next = j;
            }
            for (int j = 0, change = slack[next]; j <= k; j++) {
                if (reached[j]) row_price[row_of[j]] += change, price[j] -= change;
                else slack[j] -= change;
            }
            column = next;
        }
        for (; column; column = came_from[column]) row_of[column] = row_of[came_from[column]];
    }
    std::vector<int> new_name(k + 1);
    for (int j = 1; j <= k; j++) new_name[row_of[j]] = j;
    for (int& color : two) color = new_name[color];
    print_step("relabelled", two);
    return two;
}

// Section 5. With two parents this is GPX (Section 2.1.2).
Coloring multix(const Parents& parents) {
    int m = parents.size();
    Coloring offspring(n);
    std::vector<int> rests_until(m);
    for (int i = 1; i <= k; i++) {
        int largest = -1, giver = 0, color = 0;
        for (int p = 0; p < m; p++) {
            if (rests_until[p] >= i) continue;
            std::vector<int> size(k + 1);
            for (int v = 0; v < n; v++) size[parents[p][v]] += !offspring[v];
            for (int j = 1; j <= k; j++)
                if (size[j] > largest) largest = size[j], giver = p, color = j;
        }
        for (int v = 0; v < n; v++)
            if (!offspring[v] && parents[giver][v] == color) offspring[v] = i;
        rests_until[giver] = i + m / 2;
    }
    return offspring;
}

Coloring n_point(const Parents& parents) {  // Section 4
    Coloring offspring = parents[0], two = relabelled(parents[0], parents[1]);
    for (int v = 0; v < n; v++)
        if (random_from(0, 1)) offspring[v] = two[v];
    return offspring;
}

Coloring gga(const Parents& parents) {  // Section 4, Figure 4
    Coloring offspring = parents[0], two = relabelled(parents[0], parents[1]);
    std::vector<bool> taken(k + 1);
    for (int j : sample(k, random_from(1, std::max(1, k - 1)))) {
        taken[j + 1] = true;
        print_step("take", {j + 1});
    }
    for (int v = 0; v < n; v++) {
        if (taken[offspring[v]]) offspring[v] = 0;
        if (taken[two[v]]) offspring[v] = two[v];
    }
    return offspring;
}

Coloring isets(const Parents& given) {  // Section 5
    Parents parents = given;
    for (int p = 0; p < int(parents.size()); p++) {
        Coloring& c = parents[p];
        for (int v : sample(n, n)) {
            const std::vector<int>& N = neighbors(v);
            if (std::none_of(N.begin(), N.end(), [&](int u) { return c[u] == c[v]; })) continue;
            print_step("uncolor", {p + 1, v + 1});
            c[v] = 0;
        }
    }
    return multix(parents);
}

Coloring kempe(const Parents& parents) {  // Section 5, Figure 8
    Coloring c = isets(parents);
    print_step("colors", c);
    std::vector<int> colored;
    for (int v = 0; v < n; v++)
        if (c[v]) colored.push_back(v);
    for (int count = 0; count < 2 * k && k > 1; count++) {
        int v = colored[random_from(0, colored.size() - 1)], old = c[v], i = random_from(1, k - 1);
        i += i >= old;
        print_step("interchange", {v + 1, i});
        std::vector<int> chain{v};
        std::vector<bool> reached(n);
        reached[v] = true;
        for (size_t next = 0; next < chain.size(); next++)
            for (int u : neighbors(chain[next]))
                if (!reached[u] && (c[u] == old || c[u] == i)) reached[u] = true, chain.push_back(u);
        for (int u : chain) c[u] = old + i - c[u];
    }
    return c;
}

int uncolored(const Coloring& c) { return std::count(c.begin(), c.end(), 0); }

// Section 6. The last count of a replay is repeated; without a replay, GPX gives the counts.
Coloring random_perturbation(const Parents& parents) {
    int count = perturbations.empty() ? uncolored(multix(parents)) : perturbations.front();
    if (perturbations.size() > 1) perturbations.pop_front();
    Coloring offspring = parents[0];
    for (int v : sample(n, count)) offspring[v] = 0;
    return offspring;
}

struct Operator {
    Coloring (*recombine)(const Parents&);
    bool takes_more_parents;
};

const std::map<std::string, Operator> OPERATORS = {
    {"gpx", {multix, false}},   {"n-point", {n_point, false}}, {"gga", {gga, false}},
    {"multix", {multix, true}}, {"isets", {isets, true}},      {"kempe", {kempe, true}},
    {"random", {random_perturbation, false}}};

// Equation 6. A class of s vertices has s·(s - 1)/2 pairs.
double distance(const Coloring& one, const Coloring& two) {
    std::vector<int> in_one(k + 1), in_two(k + 1), in_both((k + 1) * (k + 1));
    int64_t pairs = 0, shared = 0;
    for (int v = 0; v < n; v++) {
        pairs += in_one[one[v]]++ + in_two[two[v]]++;
        shared += in_both[one[v] * (k + 1) + two[v]]++;
    }
    return pairs ? double(pairs - 2 * shared) / (pairs - shared) : 0;
}

double diversity(const std::vector<Individual>& P) {  // Equation 7
    double sum = 0;
    for (size_t i = 0; i < P.size(); i++)
        for (size_t j = 0; j < i; j++) sum += distance(P[i].c, P[j].c);
    return sum / (P.size() * (P.size() - 1) / 2);
}

// Section 3: the k-coloring with the fewest clashes that the budget finds.
Individual hybrid_algorithm(Operator crossover, int population, int64_t moves, int64_t iterations) {
    std::vector<Individual> P;
    auto by_cost = [](const Individual& a, const Individual& b) { return a.cost < b.cost; };
    do P.push_back(tabucol(k_limited_dsatur(), moves));
    while (int(P.size()) < population && P.back().cost > 0 && !spent());
    Individual best = *std::min_element(P.begin(), P.end(), by_cost);

    for (int64_t done = 0; done < iterations && best.cost > 0 && !spent(); done++) {
        int m = crossover.takes_more_parents ? random_from(2, std::min(MOST_PARENTS, population)) : 2;
        std::vector<int> selected = sample(population, m), numbers;
        Parents parents;
        int weaker = selected[0];
        for (int i : selected) {
            parents.push_back(P[i].c);
            numbers.push_back(i + 1);
            if (P[i].cost > P[weaker].cost) weaker = i;
        }
        print_step("parents", numbers);
        Coloring c = crossover.recombine(parents);
        print_step("colors", c);
        int missing = uncolored(c);
        for (int& color : c)
            if (!color) color = random_from(1, k);
        print_step("colors", c);
        P[weaker] = tabucol(c, moves);
        print_step("replace", {weaker + 1});
        if (P[weaker].cost < best.cost) best = P[weaker];
        if (offspring_log.is_open())
            offspring_log << missing << ' ' << distance(parents[0], parents[1]) << ' '
                          << diversity(P) << ' ' << checks << ' ' << best.cost << '\n';
    }
    return best;
}

// Input and output

void read_graph(const std::string& path) {
    std::ifstream file(path);
    std::vector<std::set<int>> sets;
    for (std::string line; std::getline(file, line);) {
        std::istringstream fields(line);
        std::string kind, word;
        int u = 0, v = 0;
        fields >> kind;
        if (kind == "p" && fields >> word >> n && n > 0) sets.resize(n);
        if (kind != "e") continue;
        if (!(fields >> u >> v) || std::min(u, v) < 1 || std::max(u, v) > int(sets.size()))
            fail(path + ": no edge of this graph: " + line);
        if (u != v) sets[u - 1].insert(v - 1), sets[v - 1].insert(u - 1);
    }
    if (sets.empty()) fail(path + ": expected a DIMACS file with a vertex");
    if (n > MOST_VERTICES) fail(path + ": too many vertices");
    for (const std::set<int>& N : sets) adjacency.emplace_back(N.begin(), N.end());
}

void read_perturbations(const std::string& path) {
    std::ifstream file(path);
    std::string rest;
    for (int count; file >> count && std::getline(file, rest);)
        perturbations.push_back(std::clamp(count, 0, n));
    if (perturbations.empty()) fail(path + ": expected the log of another run");
}

void print_steps(const std::string& path, Operator crossover) {
    std::ifstream file(path);
    std::map<std::string, int64_t> input;
    for (std::string name; file >> name;) file >> input[name];
    for (const char* name : {"k", "population", "moves", "iterations", "seed"})
        if (input[name] < 1) fail(path + ": the line " + name + " is missing or wrong");
    prints_steps = true;
    generator.seed(input["seed"]);
    k = input["k"];
    hybrid_algorithm(crossover, input["population"], input["moves"], input["iterations"]);
}

int number_of_colors(const Coloring& c) { return std::set<int>(c.begin(), c.end()).size(); }

int main(int argc, char** argv) {
    if (argc < 2) fail(USAGE);
    std::map<std::string, double> option = {
        {"checks", 0}, {"seconds", 0}, {"k", 0},            {"population", 20},
        {"moves", 0},  {"seed", 0},    {"returns_last", 0}, {"tenure_by_vertices", 0}};
    std::map<std::string, std::string> file = {{"steps", ""}, {"log", ""}, {"replay", ""}};
    std::string crossover = "gpx";
    for (int i = 2; i < argc; i++) {
        std::istringstream text(argv[i]);
        std::string name;
        std::getline(text, name, '=');
        if (file.count(name) && std::getline(text, file[name])) continue;
        if (name == "crossover" && text >> crossover && OPERATORS.count(crossover)) continue;
        double value, most = name == "checks" ? 1e18 : 2e9;
        if (!option.count(name) || !(text >> value) || !text.eof() || value < 0 || value > most)
            fail("cannot use " + std::string(argv[i]) + "\n" + USAGE);
        option[name] = value;
    }
    returns_last = option["returns_last"] > 0;
    tenure_by_vertices = option["tenure_by_vertices"] > 0;
    read_graph(argv[1]);
    if (!file["steps"].empty()) {
        print_steps(file["steps"], OPERATORS.at(crossover));
        return 0;
    }
    if (option["checks"] == 0 && option["seconds"] == 0) fail("give checks or seconds");
    if (option["population"] < 2) fail("the population must be 2 or more");
    if (option["checks"] > 0) most_checks = option["checks"];
    if (option["seconds"] > 0)
        deadline = Clock::now() + std::chrono::microseconds(int64_t(1e6 * option["seconds"]));
    generator.seed(option["seed"]);
    if (!file["replay"].empty()) read_perturbations(file["replay"]);
    if (!file["log"].empty()) offspring_log.open(file["log"]);
    if (!offspring_log) fail("cannot write " + file["log"]);

    std::vector<int> degrees;
    for (const std::vector<int>& N : adjacency) degrees.push_back(N.size());
    Coloring best = dsatur(n, degrees);
    checks = 0;
    int64_t moves = option["moves"] > 0 ? option["moves"] : 16 * n;
    int clashes = 0;
    std::ostringstream profile;  // after how many checks there were how many colors
    profile << "[0, " << number_of_colors(best) << "]";
    do {
        k = option["k"] > 0 ? option["k"] : number_of_colors(best) - 1;
        if (k < 1 || (k == 1 && number_of_colors(best) == 2 && option["k"] == 0)) break;
        Individual found = hybrid_algorithm(OPERATORS.at(crossover), option["population"], moves,
                                            std::numeric_limits<int64_t>::max());
        clashes = found.cost;
        if (clashes == 0 && number_of_colors(found.c) < number_of_colors(best)) {
            best = found.c;
            profile << ", [" << checks << ", " << number_of_colors(best) << "]";
        }
    } while (clashes == 0 && option["k"] == 0 && !spent());

    std::cout << "{\"k\": " << k << ", \"fewest_clashes\": " << clashes
              << ", \"constraint_checks\": " << checks << ", \"profile\": [" << profile.str()
              << "], \"coloring\": [";
    for (int v = 0; v < n; v++) std::cout << (v ? ", " : "") << best[v];
    std::cout << "]}\n";
}

#include "core/packing/algorithms.h"
#include "core/packing/bounds.h"
#include "core/packing/generators/adversary.h"
#include "core/packing/generators/generators.h"
#include "core/packing/guarantee.h"
#include "core/packing/validate.h"
#include "tests/support/test.h"

using namespace hourblock::packing;
using namespace hourblock::test;

namespace {

constexpr std::array kFive{"next-fit", "first-fit", "best-fit", "worst-fit", "pseudo"};

Recipe recipeOf(const QString& text) {
    std::vector<std::string> words;
    for (const QString& word : text.split(u' ')) {
        words.push_back(word.toStdString());
    }
    Recipe recipe(words.front());
    recipe.set(std::span(words).subspan(1));
    return recipe;
}

Construction made(const QString& text) {
    return recipeOf(text).make();
}

int blocksOf(std::string_view algorithm, const Instance& instance) {
    return static_cast<int>(toPacking(placeAll(algorithm, instance)).size());
}

int proofBlocks(const Construction& construction) {
    return static_cast<int>(construction.proof.size());
}

/// First Fit, except that small items stop at a limit of its own, as a hedge against what may follow.
class Hedger : public Packer {
public:
    Hedger(Size capacity, Size limit) : m_capacity(capacity), m_limit(limit) {}

    int blockCount() const override { return static_cast<int>(m_blocks.size()); }
    BlockState block(int index) const override { return m_blocks[index]; }
    int chooseAmong(Item /*item*/, std::span<const int> allowed) const override { return allowed.front(); }
    void setBlock(int index, BlockState state) override { m_blocks[index] = state; }

    int choose(Item item) const override {
        const auto takes = [&](BlockState state) {
            return state.accepts(item) && (item.size > 1 || m_capacity - state.free < m_limit);
        };
        return static_cast<int>(std::ranges::find_if(m_blocks, takes) - m_blocks.begin());
    }

    void record(Item item, int index) override {
        m_blocks.resize(std::max(blockCount(), index + 1), {.free = m_capacity});
        m_blocks[index] = {m_blocks[index].free - item.size, item.colour};
    }

private:
    Size m_capacity;
    Size m_limit;
    std::vector<BlockState> m_blocks;
};

} // namespace

class GeneratorsTest : public QObject {
    Q_OBJECT

private slots:
    void rightValues_data() {
        QTest::addColumn<QString>("figures");
        // Items, capacity | Next, First, Best and Worst Fit, Pseudo | LB1, LB2, LB3 | the proof's packing.
        QTest::newRow("proposition1-next-fit M=10") << "110 1 | 101 11 11 11 11 | 0 11 11 | 11";
        QTest::newRow("proposition1-harmonic K=5 M=10") << "80 40 | 10 10 10 10 10 | 10 1 1 | 10";
        QTest::newRow("theorem1-first-fit n=10") << "230 41 | 20 30 30 20 21 | 11 11 11 | 11";
        QTest::newRow("theorem1-worst-fit d=2 N=10") << "94 252 | 31 21 21 31 31 | 12 11 11 | 12";
        QTest::newRow("theorem1-worst-fit d=3 N=5") << "147 612 | 28 23 23 28 28 | 13 12 12 | 13";
        QTest::newRow("theorem4 N=10") << "30 20 | 21 11 11 11 30 | 11 11 11 | 11";
        QTest::newRow("theorem4-parametric d=2 N=10") << "70 160 | 20 20 21 20 30 | 11 11 2 | 11";
        QTest::newRow("theorem4-parametric d=3 N=5") << "110 360 | 20 20 21 15 25 | 11 11 2 | 11";
        QTest::newRow("remark1 N=10") << "40 20 | 20 20 20 20 20 | 11 1 20 | 20";
        QTest::newRow("intro-order N=10") << "20 1 | 19 10 10 10 10 | 0 10 10 | 10";
        QTest::newRow("intro-deletion N=10") << "20 1 | 1 1 1 1 1 | 0 1 1 | 1";
        QTest::newRow("intro-deletion N=10 programmes=removed") << "10 1 | 10 10 10 10 10 | 0 10 10 | 10";
    }

    void rightValues() {
        const Construction construction = made(QTest::currentDataTag());
        const Instance& instance = construction.instance;
        QString found;
        QTextStream out(&found);
        out << instance.items.size() << ' ' << instance.capacity << " |";
        for (const char* algorithm : kFive) {
            out << ' ' << blocksOf(algorithm, instance);
        }
        out << " | " << sizeBound(instance) << ' ' << runBound(instance.items).bound << ' '
            << conflictClique(instance).size() << " | " << proofBlocks(construction);
        QTEST(found, "figures");
    }

    void harmonicFailsInBothForms() {
        QCOMPARE(blocksOf("harmonic:5", made("proposition1-next-fit M=10").instance), 101);
        QCOMPARE(blocksOf("harmonic:5", made("proposition1-harmonic K=5 M=10").instance), 80);
        QCOMPARE(blocksOf("harmonic-ff:5", made("proposition1-harmonic K=5 M=10").instance), 80);
    }

    void theProofsFormulasHoldForEverySize() {
        const auto check = [](const QString& text, int victim, int proof) {
            const Recipe recipe = recipeOf(text);
            const Construction construction = recipe.make();
            QVERIFY2(proofBlocks(construction) == proof, qPrintable(text));
            QVERIFY2(recipe.generator().count(recipe) == std::ssize(construction.instance.items),
                     qPrintable(text));
            for (const std::string& algorithm : recipe.victims()) {
                QVERIFY2(blocksOf(algorithm, construction.instance) == victim, qPrintable(text));
            }
        };
        for (int n = 2; n <= 12; ++n) {
            check(QString("proposition1-next-fit %1").arg(n), n * n + 1, n + 1);
            check(QString("theorem1-first-fit %1").arg(n), 3 * n, n + 1);
            check(QString("theorem4 %1").arg(n), 3 * n, n + 1);
            for (int d = 2; d <= 6; ++d) {
                const QString both = QString(" %1 %2").arg(d).arg(n);
                const int last = n * (d - 1) + d - 2;
                check("proposition1-harmonic" + both, 2 * n * (d - 1), n);
                check("theorem1-worst-fit" + both, (d * last + 1) / (d - 1) + last, last + 2);
                check("theorem4-parametric" + both, n * (2 * d - 1), n * (d - 1) + 1);
            }
        }
    }

    void everyProofIsValidFromTheSmallestParameters() {
        for (const Generator& generator : generators()) {
            for (int above = 0; above < 4 && !generator.isRandom(); ++above) {
                Recipe recipe(generator.name);
                for (const Parameter& parameter : generator.parameters) {
                    if (parameter.type == Parameter::Type::Number) {
                        recipe.set(parameter.name, std::to_string(parameter.least + above));
                    }
                }
                const Construction construction = generator.make(recipe);
                QVERIFY2(!whyInvalid(construction.instance, construction.proof, Order::Kept),
                         recipe.text().c_str());
                QVERIFY(std::ranges::none_of(construction.proof, &std::vector<int>::empty));
                QVERIFY(generator.count(recipe) >= std::ssize(construction.instance.items));
            }
        }
    }

    void smallItemsStayUnderTheirLimitAndComeCloseToTheGuarantee() {
        for (const auto& [text, algorithm] : {std::pair("theorem1-worst-fit d=4 N=200", "worst-fit"),
                                              std::pair("theorem4-parametric d=4 N=200", "pseudo")}) {
            const Construction construction = made(text);
            const Ratio guarantee = *guaranteeOf(algorithm, construction.instance).ratio;
            QCOMPARE(guarantee, (Ratio{7, 3}));
            const double ratio = 1.0 * blocksOf(algorithm, construction.instance) / proofBlocks(construction);
            QVERIFY(ratio <= guarantee.value() && ratio > guarantee.value() - 0.01);
        }
    }

    void lemma1HoldsForEveryEnding() {
        for (const int n : {1, 2, 11, 210}) {
            for (int i = 4; i < 8; ++i) {
                for (const Colour colour : {Colour::White, Colour::Black}) {
                    const Construction list = endedList(4, n, {i, colour});
                    const int large = static_cast<int>(std::ceil(8.0 * n / i));
                    QCOMPARE(std::ssize(list.instance.items), 16 * n + large);
                    QCOMPARE(proofBlocks(list), large + (colour == Colour::Black ? 1 : 0));
                    QVERIFY(!whyInvalid(list.instance, list.proof, Order::Kept));
                }
            }
        }
    }

    void theAdversaryForces1875OnEachOfTheFive() {
        for (const char* algorithm : kFive) {
            const Construction played = made(QString("adversary k=4 n=210 against=") + algorithm);
            QCOMPARE(blocksOf(algorithm, played.instance), 450);
            QCOMPARE(proofBlocks(played), 240);
        }
    }

    void theAdversaryAnswersWhatTheAlgorithmDid() {
        constexpr int k = 4;
        constexpr int n = 210;
        const double promised = 1 + 1 / (2 * (1 / 4.0 + 1 / 5.0 + 1 / 6.0 + 1 / 7.0));
        QSet<int> endings;
        for (int limit = 6; limit <= 16; ++limit) {
            const auto ratioOf = [limit](Ending ending) {
                const Construction list = endedList(k, n, ending);
                Hedger packer(adversaryCapacity(k), limit);
                for (const Item item : list.instance.items) {
                    packer.place(item);
                }
                return 1.0 * packer.blockCount() / proofBlocks(list);
            };
            Hedger packer(adversaryCapacity(k), limit);
            const Ending chosen = mostHarmfulEnding(packer, k, n);
            endings.insert(2 * chosen.i + static_cast<int>(chosen.colour));
            const double ratio = ratioOf(chosen);
            QVERIFY(ratio >= promised);
            for (int i = k; i < 2 * k; ++i) {
                QVERIFY(ratio >= ratioOf({i, Colour::White}) && ratio >= ratioOf({i, Colour::Black}));
            }
        }
        QVERIFY(endings.size() >= 4);
    }

    void everyAlgorithmHasAWorstCase() {
        QCOMPARE(worstCaseOf("best-fit").text(), "theorem1-first-fit n=10");
        QCOMPARE(worstCaseOf("harmonic-ff:7").victims().back(), "harmonic-ff:7");
        QCOMPARE(worstCaseOf("gap-fit").text(), "theorem1-first-fit n=10");
        for (const Algorithm& algorithm : algorithms()) {
            const Construction worst = worstCaseOf(algorithm.name).make();
            QVERIFY(blocksOf(algorithm.name, worst.instance) > 1.7 * proofBlocks(worst));
        }
    }

    void refusals_data() {
        QTest::addColumn<QString>("message");
        QTest::newRow("theorem9") << "“theorem9” is not a generator; choose from theorem1-first-fit,";
        QTest::newRow("theorem4 N=0") << "N must be a whole number from 1 to 10,000,000, not “0”";
        QTest::newRow("theorem4 N=") << "not “”";
        QTest::newRow("theorem4 N=2.5") << "not “2.5”";
        QTest::newRow("radio seed=99999999999999999999") << "seed must be a whole number from 0 to";
        QTest::newRow("theorem4 d=2") << "theorem4 has no parameter “d”; it takes N";
        QTest::newRow("theorem4 3 4") << "theorem4 has no use for “4”";
        QTest::newRow("theorem1-worst-fit d=1") << "d must be a whole number from 2 to 40";
        QTest::newRow("theorem2 k=4 i=8") << "i must be from k to 2k − 1, here 4 to 7, not 8";
        QTest::newRow("theorem2 colour=grey") << "colour must be white or black, not “grey”";
        QTest::newRow("adversary against=me") << "“me” is not an algorithm";
        QTest::newRow("theorem1-first-fit n=10000000") << "would pass the limit of 10,000,000 items";
        QTest::newRow("adversary k=1000 n=10000000") << "would pass the limit";
    }

    void refusals() {
        QFETCH(QString, message);
        VERIFY_CONTAINS(errorOf([] { made(QTest::currentDataTag()); }), message);
    }
};

HOURBLOCK_TEST(GeneratorsTest)
#include "generators_test.moc"

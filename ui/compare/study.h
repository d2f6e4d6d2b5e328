#pragma once

#include "core/stream/compare/comparison.h"
#include "core/stream/compare/spread.h"
#include "ui/common/background.h"

#include <QHash>
#include <QTimer>

namespace hourblock {

/// The state behind the Compare page, which its views share. Whatever is set here, the comparison follows off
/// the window's thread.
class Study : public QObject {
    Q_OBJECT

public:
    static constexpr int kMostGenerated = 1'000'000;
    static constexpr int kSeeds = 30;

    /// Runs on another thread, so it owns what it reads. What it throws becomes problem().
    using Source = std::function<compare::Subject()>;

    Study();
    ~Study() override;

    /// What was typed stays with its stream, and is back whenever the same `key` is.
    void setSource(Source source, const QString& key = {}, quint64 seed = 1);
    void setAlgorithms(const QStringList& algorithms);
    void setIgnoresKinds(bool ignores);
    bool ignoresKinds() const { return m_ignoresKinds; }

    /// The count is that of the source, so that typing leaves earlier placements alone.
    void setTellsCount(bool tells);
    void setWantsOptimum(bool wanted);
    void setWantsSpread(bool wanted);
    bool wantsSpread() const { return m_wantsSpread; }

    /// The item follows the arrivals on show, in place of the rest of the stream.
    void send(const compare::TypedItem& item);
    bool hasTyped() const { return !m_typing.now.cuts.isEmpty(); }

    /// Once nothing typed is left, the stream is whole again.
    void takeBack();

    /// Of sending and taking back, on this stream.
    bool canUndo() const { return !m_typing.earlier.isEmpty(); }
    bool canRedo() const { return !m_typing.later.isEmpty(); }
    void undo();
    void redo();

    const compare::Comparison& comparison() const { return *m_comparison; }
    int size() const { return m_comparison->subject.size(); }

    /// Why there is no stream; otherwise empty.
    const QString& problem() const { return m_problem; }

    /// Nothing until it is wanted and worked out.
    const std::optional<compare::Spread>& spread() const { return m_spread; }

    bool isComparing() const { return m_soon.isActive() || m_comparing.isRunning(); }
    bool isSearching() const { return m_searching.isRunning(); }

    /// How many arrivals the boards show.
    int arrivals() const { return m_arrivals.value_or(size()); }

    /// Picks the newest of them.
    void showArrivals(int count);

    /// The item that is marked on every board, or -1.
    int picked() const { return m_picked; }
    void pick(int item);

    /// The bound whose witness is lit, or null.
    const compare::StreamBound* lit() const;
    void light(const QString& boundKey);

signals:
    void compared();
    void spreadChanged();

    /// An item was sent or taken back.
    void typed();

    /// The arrivals on show, the pick or the light. Also comes after compared().
    void viewChanged();

    /// isComparing() or isSearching() may have changed.
    void workChanged();

private:
    struct Outcome {
        std::shared_ptr<const compare::Comparison> comparison;
        QString problem;
    };

    struct Ending {
        int kept = 0; ///< The source's items that come before the cuts.
        QList<compare::TypedItem> cuts;
    };

    struct Typing {
        QList<Ending> earlier;
        Ending now;
        QList<Ending> later;
    };

    void type(Ending ending);
    void changeStream();
    void compareSoon();
    void startComparing();
    void deliver(Outcome outcome);
    void startSearch();
    void startSpread();

    Source m_source;
    quint64 m_seed = 1;
    QString m_key;
    Typing m_typing;
    QHash<QString, Typing> m_otherStreams;
    QStringList m_algorithms;
    bool m_ignoresKinds = false;
    bool m_tellsCount = false;
    bool m_wantsOptimum = false;
    bool m_wantsSpread = false;

    std::shared_ptr<const compare::Comparison> m_comparison = std::make_shared<compare::Comparison>();
    QString m_problem;
    std::shared_ptr<const optimise::Result> m_optimum; ///< Kept while the stream stays the same.
    std::optional<compare::Spread> m_spread;

    std::optional<int> m_arrivals; ///< Nothing for all of them, however many that becomes.
    int m_picked = -1;
    QString m_litKey;

    /// Stopped by every change, so that work for an earlier state ends and its result is dropped.
    std::stop_source m_stop;
    QTimer m_soon;
    BackgroundJob<std::function<void()>> m_comparing;
    BackgroundJob<std::function<void()>> m_searching;
    BackgroundJob<std::function<void()>> m_spreading;
};

} // namespace hourblock

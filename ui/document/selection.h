#pragma once

#include "core/stream/edits.h"

#include <QObject>

#include <vector>

namespace hourblock {

class Document;

/// What the views of one schedule share: the picked item, the items lit up, and the moment on replay.
class Selection : public QObject {
    Q_OBJECT

public:
    /// The schedule as it stood after one arrival.
    struct Moment {
        int arrival = 0;
        Place place;
        int blocks = 0;
        int bound = 0;

        bool operator==(const Moment&) const = default;
    };

    explicit Selection(const Document& document);

    /// Always a place in the document's schedule: it follows its item through edits.
    const std::optional<Pick>& pick() const { return m_pick; }

    /// A pick that names no item picks nothing.
    void setPick(std::optional<Pick> pick);

    /// Lights up some items, ascending, and dims the rest. An edit puts the light out.
    void light(const QString& key, std::vector<Place> places);
    const QString& litKey() const { return m_litKey; }
    const std::vector<Place>& lit() const { return m_lit; }

    const std::optional<Moment>& replay() const { return m_replay; }
    void setReplay(std::optional<Moment> moment);

    /// Asks the views to scroll no further than it takes to show a block.
    void reveal(int block) { emit revealed(block); }

    /// Asks them to put it at the top.
    void goTo(int block) { emit wentTo(block); }

    /// The first block in view. The view on show keeps it up to date.
    int topBlock() const { return m_topBlock; }
    void setTopBlock(int block);

signals:
    void pickChanged();
    void lightChanged();
    void replayChanged();
    void revealed(int block);
    void wentTo(int block);
    void scrolled();

private:
    void followEdit();

    const Document& m_document;
    Blocks m_blocks;
    int m_topBlock = 0;
    std::optional<Pick> m_pick;
    QString m_litKey;
    std::vector<Place> m_lit;
    std::optional<Moment> m_replay;
};

} // namespace hourblock

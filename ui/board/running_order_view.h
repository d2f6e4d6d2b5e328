#pragma once

#include <QTableView>

namespace hourblock {

struct Workspace;

/// The schedule as a table: a row for each cut, with its start time.
class RunningOrderView : public QTableView {
    Q_OBJECT

public:
    explicit RunningOrderView(Workspace& workspace);

protected:
    void showEvent(QShowEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void currentChanged(const QModelIndex& current, const QModelIndex& previous) override;

private:
    class Model;
    void followDocument();
    void followPick();
    void putAtTop(int block);

    Workspace& m_workspace;
    Model* m_model;
    bool m_following = false;
};

} // namespace hourblock

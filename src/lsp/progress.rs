//! Progress, shown once reading or searching has gone on for a while.

use std::time::Duration;

use tokio::sync::watch;
use tokio::time::timeout;
use tower_lsp::Client;
use tower_lsp::lsp_types::notification::Progress;
use tower_lsp::lsp_types::request::WorkDoneProgressCreate;
use tower_lsp::lsp_types::{
    ProgressParams, ProgressParamsValue, ProgressToken, WorkDoneProgress, WorkDoneProgressBegin,
    WorkDoneProgressCreateParams, WorkDoneProgressEnd, WorkDoneProgressReport,
};

/// Before progress is shown, and between reports.
const PAUSE: Duration = Duration::from_millis(250);

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Activity {
    pub(super) unread_lines: usize,
    /// Of the files that are being read.
    pub(super) lines: usize,
    pub(super) searches: usize,
}

impl Activity {
    pub(super) fn is_idle(&self) -> bool {
        self.unread_lines == 0 && self.searches == 0
    }

    fn message(self) -> String {
        match self {
            Self { unread_lines: 1.., lines, .. } => {
                format!("reading, {}%", 100 * lines.saturating_sub(self.unread_lines) / lines.max(1))
            }
            Self { searches: 1, .. } => "1 search running".into(),
            Self { searches, .. } => format!("{searches} searches left"),
        }
    }
}

async fn stays_busy(activity: &mut watch::Receiver<Activity>) -> bool {
    timeout(PAUSE, activity.wait_for(Activity::is_idle)).await.is_err()
}

/// Runs for as long as the server does.
pub(super) async fn report(client: Client, mut activity: watch::Receiver<Activity>) {
    for number in 1.. {
        if activity.wait_for(|activity| !activity.is_idle()).await.is_err() {
            return;
        }
        if !stays_busy(&mut activity).await {
            continue;
        }
        let token = ProgressToken::String(format!("zpat/{number}"));
        let create = WorkDoneProgressCreateParams { token: token.clone() };
        if client.send_request::<WorkDoneProgressCreate>(create).await.is_err() {
            let _ = activity.wait_for(Activity::is_idle).await;
            continue;
        }
        let send = |value| {
            let value = ProgressParamsValue::WorkDone(value);
            client.send_notification::<Progress>(ProgressParams { token: token.clone(), value })
        };
        let mut shown = Some(activity.borrow().message());
        let begin =
            WorkDoneProgressBegin { title: "zpat".into(), message: shown.clone(), ..Default::default() };
        send(WorkDoneProgress::Begin(begin)).await;
        while stays_busy(&mut activity).await {
            let message = Some(activity.borrow().message());
            if std::mem::replace(&mut shown, message.clone()) != message {
                send(WorkDoneProgress::Report(WorkDoneProgressReport { message, ..Default::default() }))
                    .await;
            }
        }
        send(WorkDoneProgress::End(WorkDoneProgressEnd::default())).await;
    }
}

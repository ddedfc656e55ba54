//! Finished work is never planned, however a list says that it is.

use super::*;

fn open(text: &str) -> Vec<String> {
    names(&load(text, "a.csv").scenario)
        .into_iter()
        .map(String::from)
        .collect()
}

#[test]
fn every_sign_of_finished_work_is_read() {
    for text in [
        "Name,Completed At\nOld,2026-02-10\nNew,",
        "Name,Actual Finish\nOld,Mon 2/9/26\nNew,NA",
        "Name,Archived\nOld,true\nNew,false",
        "Name,Labels\nOld,\"home, wontfix\"\nNew,home",
        "Name,Active\nOld,No\nNew,Yes",
        "Name,is_deleted\nOld,1\nNew,0",
        "Name,Status,trashedAt\nOld,Open,2026-01-02\nNew,Open,",
        "Name,Date Finished\nOld,2/9/26\nNew,0/0/00",
        "Name,Done\nOld,✔️\nNew,☐",
        "Name,% Complete\nOld,100%\nNew,0%",
        "Name,Progress\nOld,1\nNew,0.5",
        "Name,Progress\nOld,Completed\nNew,In progress",
        "Name,Status\nOld,3. Closed (duplicate)\nNew,Not done",
        "Name,Status\nOld,✅\nNew,Ready for review",
        "Name,Section\nOld,Done\nNew,Kitchen",
        ",Name\n✓,Old\n,New",
        "Name,✔\nOld,x\nNew,",
        "Name\n✓ Old\n[ ] New",
        "Name\n~~Old~~\nNew",
        "Summary,Issue key,Status,Resolution\nOld,A-1,Parked,Out of scope\nNew,A-2,Parked,Unresolved",
        "Zusammenfassung,Vorgangsschlüssel,Status,Lösung\nOld,A-1,Abnahme,Gut so\nNew,A-2,Abnahme,",
        "Resumo,Chave da item,Status\nOld,A-1,Concluído\nNew,A-2,Em andamento",
        "Tâche;État\nOld;Terminée\nNew;Non terminée",
        "Tarea;Estado\nOld;HECHO\nNew;Pendiente",
        "Задача;Статус\nOld;Завершён\nNew;Не выполнено",
        "List Name,Title,Status,taskId\nInbox,Old,2,1\nInbox,New,0,2",
    ] {
        assert_eq!(open(text), ["New"], "{text}");
    }
}

#[test]
fn a_status_that_is_not_understood_is_asked_about() {
    let text = "Name,Status\nA,Signed off\nB,Signed off\nC,Done";
    assert_eq!(
        fault(text, "a.csv"),
        "line 2: it is not clear whether tasks marked \"Signed off\" are still to be done; \
         give --status \"Signed off=done\" or --status \"Signed off=open\""
    );
    let statuses = vec![("signed off".into(), true), ("Done".into(), false)];
    let told = read(
        text,
        "a.csv",
        &Options {
            statuses,
            ..options()
        },
    )
    .unwrap();
    assert_eq!(names(&told.scenario), ["C"]);
}

#[test]
fn every_mark_of_a_list_is_read() {
    for (name, text) in [
        (
            "a.taskpaper",
            "Shed:\n\t- Old @done(2026-03-01 10:00)\n\t\tA note\n\t\t- Part\n\t- New @home",
        ),
        (
            "a.taskpaper",
            "Home:\n\tShed: @done\n\t\t- Old\n\t- New\nArchive:\n\t- Older",
        ),
        ("todo.txt", "Shed:\n- Old @cancelled\n- New"),
        ("todo.txt", "Old @done\nNew +shed"),
        ("a.todo", "☐ New\n✔ Old @done (26-03-01 10:00)\n✘ Older"),
        (
            "a.md",
            "- DONE Old\n- CANCELLED Older\n- LATER [#B] New\n  :LOGBOOK:\n  :END:\n- A thought",
        ),
        (
            "a.md",
            "- Old (done)\n- [DONE] Older\n- Oldest - cancelled\n- New",
        ),
        ("a.md", "# Done\n## May\n- Old\n# Next\n- New"),
        (
            "a.md",
            "- [ ] Old [status:: done]\n- [ ] Older #wontfix\n> - [ ] New",
        ),
        (
            "a.md",
            "- [-] Old\n  - [ ] Part\n\n\t\t\t- [ ] Deep part\n- [ ] New\n<!--\n- [ ] Hidden\n-->",
        ),
        ("a.txt", "New\nDONE: Old\n~~Older~~\nOldest ✅"),
    ] {
        assert_eq!(names(&load(text, name).scenario), ["New"], "{text}");
    }
}

#[test]
fn a_status_that_says_open_wins_over_a_date() {
    let todo = "BEGIN:VCALENDAR\nBEGIN:VTODO\nSUMMARY:A\nCOMPLETED:20260301T100000Z\nSTATUS:NEEDS-ACTION\nEND:VTODO\nEND:VCALENDAR";
    for (name, text) in [
        ("a.csv", "Name,Status,Closed\nA,Reopened,2026-02-10 10:15"),
        ("a.csv", "Name,Done,Completed at\nA,no,2026-02-10"),
        ("a.csv", "Name,Status,% Done\nA,In progress,100"),
        (
            "a.csv",
            "Name,Completed at,Due\nA,0001-01-01T00:00:00Z,1/1/4501",
        ),
        ("a.md", "- [ ] A ✅ 2026-02-10"),
        ("a.ics", todo),
    ] {
        assert_eq!(jobs(&load(text, name).scenario), ["A 15-45 !1"], "{text}");
    }
}

#[test]
fn only_the_rest_of_begun_work_is_planned() {
    assert_eq!(table("Task,Duration,% done\nA,40-80m,75"), ["A 10-20 !1"]);
}

#[test]
fn summaries_hand_their_links_to_their_parts() {
    let expected = [
        "Dig 45-75 !1",
        "Pour 45-75 !1 <Dig",
        "Roof 45-75 !1 <Dig <Pour",
    ];
    for (header, places) in [
        ("Outline Level", ["1", "2", "2", "1", "2"]),
        ("WBS", ["1", "1.1", "1.2", "2", "2.1"]),
    ] {
        let [a, b, c, d, e] = places;
        let text = format!(
            "ID,Name,Duration,Predecessors,{header}\n1,Ground,2h,,{a}\n2,Dig,1h,,{b}\n3,Pour,1h,2,{c}\n4,House,1h,1,{d}\n5,Roof,1h,,{e}"
        );
        assert_eq!(table(&text), expected);
    }
    assert_eq!(open("Name,Summary\nAll,Yes\nNew,No"), ["New"]);
    assert_eq!(
        open("Name,Duration\nAll,3h\n   A,1h\n   B,2h\nC,1h"),
        ["A", "B", "C"]
    );
    assert_eq!(open("Name\nA\n B"), ["A", "B"]);
    let milestone = "ID,Name,Duration,Predecessors\n1,Dig,1h,\n2,Dug,0 days,1\n3,Pour,1h,2";
    assert_eq!(table(milestone), expected[..2]);
}

#[test]
fn a_task_finished_at_its_source_is_finished_here() {
    for (name, before, after) in [
        (
            "a.json",
            r#"{"uuid":"1","description":"A"}"#,
            r#"{"uuid":"1","description":"B","status":"completed"}"#,
        ),
        (
            "todo.txt",
            "(A) A +home due:2026-03-04",
            "x 2026-03-04 A +home due:2026-03-04 pri:A",
        ),
        ("a.md", "- [ ] A (1h)", "- [x] A (1h) ✅ 2026-03-04"),
        ("a.csv", "Name,Status\nA,Open", "Name,Status\nA,Done"),
    ] {
        let plan = merge(&load(before, name).scenario, &load(after, name)).unwrap();
        assert!(plan.jobs.len() == 1 && plan.jobs[0].progress.done, "{name}");
    }
    let again = load("x Water\nWater", "todo.txt");
    assert_eq!(names(&merge(&again.scenario, &again).unwrap()), ["Water"]);
}

#[test]
fn a_skipped_task_can_be_kept() {
    let kept = Options {
        kept: vec!["A".into()],
        ..options()
    };
    for (name, text) in [
        ("a.csv", "Name,Duration,Status\nA,20m,Done"),
        ("todo.txt", "x A est:20m t:2027-01-01"),
        ("a.md", "- [x] A (20m)"),
        ("a.org", "* DONE A\n:Effort: 20"),
        (
            "a.json",
            r#"{"description":"A","status":"deleted","estimate":"PT20M"}"#,
        ),
    ] {
        assert_eq!(
            jobs(&read(text, name, &kept).unwrap().scenario),
            ["A 15-25 !1"],
            "{name}"
        );
    }
    let holiday = read(
        calendar("SUMMARY:A DTSTART;VALUE=DATE:20260304"),
        "-",
        &kept,
    )
    .unwrap();
    assert_eq!(busy(&holiday.scenario), ["00:00-24:00 A"]);
}

//! The command line of `prove`. The workspace's `tests` package runs it on real input.

use std::process::{Command, Output};

fn prove(arguments: &[&str]) -> Output {
    Command::new(env!("CARGO_BIN_EXE_prove")).args(arguments).output().unwrap()
}

#[test]
fn help_gives_the_options_and_the_exit_status() {
    let output = prove(&["--help"]);
    assert!(output.status.success());
    let help = String::from_utf8(output.stdout).unwrap();
    let flags = "--claim --timeout --jobs --limits --equation --output --resume --shard";
    for topic in flags.split(' ').chain(["prove merge", "Exit status", "Examples"]) {
        assert!(help.contains(topic), "no {topic} in {help}");
    }
}

#[test]
fn each_shell_gets_completions_for_the_flags_and_commands() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let output = prove(&["--completions", shell]);
        assert!(output.status.success(), "{output:?}");
        let script = String::from_utf8(output.stdout).unwrap();
        assert!(script.contains("resume") && script.contains("merge"), "{script}");
    }
}

#[test]
fn the_version_is_the_packages() {
    let output = prove(&["--version"]);
    assert!(output.status.success());
    let version = concat!("prove ", env!("CARGO_PKG_VERSION"));
    assert_eq!(output.stdout, format!("{version}{}\n", env!("JACERT_TUNING_NOTE")).as_bytes());
    assert_eq!(prove(&["-V"]).stdout, format!("{version}\n").as_bytes());
}

#[test]
fn a_usage_error_exits_with_2_and_names_its_cause() {
    for (arguments, cause) in [
        (&[][..], "FILE"),
        (&["--jobs", "0", "-"], "--jobs"),
        (&["--fast", "-"], "--fast"),
        (&["--timeout", "-1", "-"], "--timeout"),
        (&["--claim", "rank", "-"], "--claim"),
    ] {
        let output = prove(arguments);
        assert_eq!(output.status.code(), Some(2), "{output:?}");
        assert!(output.stdout.is_empty(), "{output:?}");
        assert!(String::from_utf8_lossy(&output.stderr).contains(cause), "{output:?}");
    }
}

#[test]
fn each_equation_on_the_command_line_is_a_line_of_input() {
    let output = prove(&["-e", "-y^2 + x^5 + 1", "-e", "y^2 = x^5 + ?", "-e", "y^2 = x^6 + 1"]);
    assert_eq!(output.status.code(), Some(2), "{output:?}");
    assert_eq!(String::from_utf8_lossy(&output.stdout).lines().count(), 2);
    assert!(String::from_utf8_lossy(&output.stderr).contains("-e:2: column 13"), "{output:?}");
}

#[test]
fn a_flag_raises_the_limits() {
    let equation = "y^2 = x^300 + x^5 + 1 - x^300";
    let refused = prove(&["-e", equation]);
    assert_eq!(refused.status.code(), Some(2), "{refused:?}");
    assert!(String::from_utf8_lossy(&refused.stderr).contains("`prove --limits` raises"));
    let raised = prove(&["--limits", "2", "-e", equation]);
    assert_eq!(raised.stdout, prove(&["-e", "y^2 = x^5 + 1"]).stdout);
    assert!(raised.status.success(), "{raised:?}");
}

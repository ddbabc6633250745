fn main() -> Result<(), Box<dyn std::error::Error>> {
    let outputs = ["energy", "inertia", "bias", "acceleration", "by_angle", "by_rate", "by_torque"];
    haggies_build::Job::new("arm.txt").outputs(outputs).run()?;
    Ok(())
}

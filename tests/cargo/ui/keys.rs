use haggies_macros::haggies;

haggies!();
haggies!("kernel.txt");
haggies!(input = "kernel.txt", levle = 3);
haggies!(input = "kernel.txt", level = 1, level = 2);
haggies!(input = "kernel.txt", scalar = f16);
haggies!(input = "kernel.txt", emit = c);
haggies!(input = concat!("kernel", ".txt"));

fn main() {}

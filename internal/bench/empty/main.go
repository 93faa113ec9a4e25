// Empty does nothing. The benchmark measures start-up against it.
package main

func main() {}

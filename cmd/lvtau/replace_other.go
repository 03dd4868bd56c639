//go:build !unix && !windows

package main

import "os"

func keepOwner(*os.File, os.FileInfo) {}

func hardLinks(*os.File, os.FileInfo) int { return 1 }
